import inspect
import re

import wegman


def test_the_examples_run(root):
    examples = re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.DOTALL)
    assert examples
    names = {}
    for example in examples:
        exec(example, names)  # noqa: S102


def public(owner):
    names = getattr(owner, "__all__", None) or [name for name in vars(owner) if name[0] != "_"]
    for member in (getattr(owner, name) for name in names):
        yield member
        if inspect.ismodule(member) or inspect.isclass(member):
            yield from public(member)


def test_everything_public_has_a_docstring():
    members = list(public(wegman))
    assert wegman.coded.Sender.sign in members
    assert [member for member in members if not member.__doc__] == []
