"""Code whose effects the rewriter cannot see must be left to eval()."""

import re
import unittest
from pathlib import Path

from clock_edge import add_clock_edge
from statements import UnknownShapeError, parse


class Refusals(unittest.TestCase):
    def test_plain_logic_is_read(self) -> None:
        (branch,) = parse(["if (vlSelf->a) {", "vlSelf->b[1U] = VL_REDXOR_8(vlSelf->c);", "}"])
        self.assertEqual(branch.reads, {"vlSelf->a", "vlSelf->c"})
        self.assertEqual(branch.writes, {"vlSelf->b[1U]"})

    def test_anything_else_is_refused(self) -> None:
        for lines in (
            ["vlSelf->a = VL_RANDOM_I();"],
            ["if (VL_TIME_UNITED_Q(1)) {", "}"],
            ["VL_ADD_W(3, vlSelf->a, vlSelf->b, vlSelf->c);"],
            ["vlSelf->a = vlSymsp->TOP__other.b;"],
            ["untracked = 1U;"],
            ["while (vlSelf->a) {", "}"],
            ["}", "vlSelf->a = 1U;"],
        ):
            with self.subTest(lines), self.assertRaises(UnknownShapeError):
                parse(lines)

    def test_another_verilator_gets_no_shortcut(self) -> None:
        with self.assertRaisesRegex(UnknownShapeError, "Verilator 5.006"):
            add_clock_edge("V", Path(), "5.020", re.compile(""))


if __name__ == "__main__":
    unittest.main()
