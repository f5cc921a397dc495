"""Takes the copying of idle registers out of a clock edge.

For `x <= value`, Verilator copies x to a shadow, assigns to the shadow, and copies it back, on
every clock. That is needed only where the old x is read after the assignment. So statements are
put in an order that makes this rare, and a shadow that remains moves into the branch that needs it.
"""

from collections import defaultdict
from dataclasses import dataclass

from statements import Branch, Simple, Statement, Storage, renamed, renamed_in, simple


@dataclass(frozen=True)
class Shadow:
    register: str
    name: str

    @property
    def copy_in(self) -> str:
        return f"{self.name} = {self.register};"

    @property
    def copy_back(self) -> str:
        return f"{self.register} = {self.name};"


def is_text(statement: Statement, text: str) -> bool:
    return isinstance(statement, Simple) and statement.text == text


def find_shadows(statements: list[Statement]) -> list[Shadow]:
    """Those whose register is written only by the copy back, which is the shadow's last use."""
    storage = Storage(statements)
    users: dict[str, list[Statement]] = defaultdict(list)
    for statement in statements:
        for name in statement.reads | statement.writes:
            users[name].append(statement)

    shadows = []
    for statement in statements:
        if len(statement.reads) != 1 or len(statement.writes) != 1:
            continue
        shadow = Shadow(*statement.writes, *statement.reads)
        if "__Vdly__" not in shadow.name or not is_text(statement, shadow.copy_back):
            continue
        if any(storage.of(name) != name for name in (shadow.name, shadow.register)):
            continue
        writers = [user for user in users[shadow.register] if shadow.register in user.writes]
        if len(writers) == 1 and users[shadow.name][-1] is statement:
            shadows.append(shadow)
    return shadows


class Order:
    """Which statements must come before which, by index."""

    def __init__(self, statements: list[Statement]) -> None:
        storage = Storage(statements)
        uses = [({*map(storage.of, s.reads)}, {*map(storage.of, s.writes)}) for s in statements]
        self.before: list[int] = []  # a bit for each statement, direct or not
        for reads, writes in uses:
            mask = 0
            for index, earlier in enumerate(self.before):
                earlier_reads, earlier_writes = uses[index]
                if writes & earlier_reads or writes & earlier_writes or reads & earlier_writes:
                    mask |= earlier | 1 << index
            self.before.append(mask)

    def prefer(self, first: int, second: int) -> None:
        """Puts one before the other, unless the opposite is already settled."""
        if first == second or self.before[first] >> second & 1 or self.before[second] >> first & 1:
            return
        for index, mask in enumerate(self.before):
            if index == second or mask >> second & 1:
                self.before[index] |= self.before[first] | 1 << first

    def indices(self) -> list[int]:
        """As near the given order as may be."""
        placed, result = 0, []
        waiting = list(range(len(self.before)))
        while waiting:
            ready = next(index for index in waiting if self.before[index] & ~placed == 0)
            waiting.remove(ready)
            result.append(ready)
            placed |= 1 << ready
        return result


def readers_first(statements: list[Statement], shadows: list[Shadow]) -> list[Statement]:
    """The same work, with each register's old value read before its shadow is set, if it can be."""
    order = Order(statements)
    for shadow in shadows:
        life = statements[: end_of(shadow, statements)]
        for writer in (at for at, each in enumerate(life) if shadow.name in each.writes):
            for reader in (at for at, each in enumerate(life) if shadow.register in each.reads):
                order.prefer(reader, writer)
    return [statements[index] for index in order.indices()]


def end_of(shadow: Shadow, statements: list[Statement]) -> int:
    copies_back = (at for at, each in enumerate(statements) if is_text(each, shadow.copy_back))
    return next(copies_back, len(statements))


def narrowed(statements: list[Statement], shadow: Shadow) -> list[Statement]:
    """For statements that start with the shadow equal to its register and end with the copy back:
    the same work without those two copies."""
    readers = [at for at, each in enumerate(statements) if shadow.register in each.reads]
    writers = [at for at, each in enumerate(statements) if shadow.name in each.writes]
    direct = [renamed(each, shadow.name, shadow.register) for each in statements]
    if not readers or not writers or readers[-1] < writers[0]:
        return direct
    first, last = writers[0], readers[-1]
    clash = statements[first]
    if first < last:
        middle = [simple(shadow.copy_in), *statements[first : last + 1], simple(shadow.copy_back)]
    elif isinstance(clash, Branch):
        condition = renamed_in(clash.condition, shadow.name, shadow.register)
        middle = [
            Branch(condition, narrowed(clash.then, shadow), narrowed(clash.otherwise, shadow))
        ]
    else:
        return direct
    return direct[:first] + middle + direct[last + 1 :]


def without_idle_copies(statements: list[Statement]) -> list[Statement]:
    shadows = find_shadows(statements)
    copies_in = {shadow.copy_in for shadow in shadows}
    statements = [s for s in statements if not (isinstance(s, Simple) and s.text in copies_in)]
    statements = readers_first(statements, shadows)
    for shadow in shadows:
        end = end_of(shadow, statements)
        statements = narrowed(statements[:end], shadow) + statements[end + 1 :]
    return statements
