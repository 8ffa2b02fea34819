"""Seeded inputs for a theorem: the ends of each range, limbs that are full or empty, and noise."""

from random import Random

from translator.terms import Input, Point, System

FEWEST, MOST = 8, 300
# A theorem with many facts gets fewer samples, so that about this many monomials are evaluated.
WORK = 100_000


def extreme(random: Random, given: Input) -> int:
    if random.random() < 0.3:
        step = min(random.choice([0, 0, 1, 4, 5, 58, 59, 158, 159]), given.high - given.low)
        return random.choice([given.low + step, given.high - step])
    limbs = [0, 1, 2**31 - 1, 2**31, 2**32 - 5, 2**32 - 1, 2**32 - 1, random.getrandbits(32)]
    value = sum(random.choice(limbs) << at for at in range(0, given.high.bit_length(), 32))
    return given.low + value % (given.high - given.low + 1)


def samples(system: System) -> list[Point]:
    random = Random(0)
    count = min(max(WORK // (1 + sum(map(len, system.facts))), FEWEST), MOST)
    points = [system.point(lambda _, given: given.low), system.point(lambda _, given: given.high)]
    while len(points) < count:
        points.append(system.point(lambda _, given: extreme(random, given)))
        points.append(system.point(lambda _, given: random.randint(given.low, given.high)))
    return points
