"""Reads LLVM IR as polynomials in bounded integers. Each file builds on those before it:

ir.py           the text of a module, as nested lists
terms.py        polynomials with bounds, and the facts that the solver is given
bits.py         between terms and the bits of a register
operations.py   arithmetic on one lane
memory.py       loads and stores
intrinsics.py   the calls that stand for an instruction
assembly.py     inline assembly
machine.py      operands, instructions and control flow
"""
