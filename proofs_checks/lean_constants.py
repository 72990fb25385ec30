"""Lean commands that pass only if the claims are proved with the numbers in the Python records."""

from fractions import Fraction

from refimpl.beyond.constants import BLOCK_WEIGHT, BLOCKS, END_WEIGHT, SHIFTS
from refimpl.paper.constants import PAPER, SHARPENED, Constants, Scaling


def constant_checks(
    paper: Constants = PAPER,
    sharpened: Constants = SHARPENED,
    blocks: Scaling = BLOCKS,
    shifts: Scaling = SHIFTS,
    weights: tuple[int, int] = (BLOCK_WEIGHT, END_WEIGHT),
) -> list[str]:
    """One line for each command."""
    return [
        *_section_2_and_3(paper, ""),
        *_section_2_and_3(sharpened, "_sharpened"),
        _claim("lemma_A_1", "Lemma_A_1", paper.interval_mass, paper.interval_count),
        _claim("two_node_lemma", "TwoNodeLemma", sharpened.interval_mass, sharpened.interval_count),
        *_factor("theorem_1_1", "Theorem_1_1", paper),
        *_factor("factor_8", "Theorem_1_1", sharpened),
        _claim("block_rounding", "BlockRounding", *weights),
        _claim("cover_factor_6", "CoverByBlocks", blocks.factor),
        *_factor("factor_6", "LotSizingByBlocks", blocks),
        *_factor("soft_factor_6", "SoftByBlocks", blocks),
        *_factor("equal_factor_2", "LotSizingByShifts", shifts),
        *_factor("flow_cover_factor_2", "ShiftsWithFlowCovers", shifts),
    ]


def _section_2_and_3(c: Constants, suffix: str) -> list[str]:
    side = f"Covering.Heavy q y ⟨0, 1⟩ ({c.side_mass}) ({c.side_count}) W"
    return [
        _claim("theorem_2_1", "Theorem_2_1", c.laminar_mass, c.laminar_count),
        _claim("laminar_factor_2", "LaminarFactor", c.laminar_mass),
        _claim(f"theorem_2_2{suffix}", "Theorem_2_2", c.interval_mass, c.interval_count),
        _claim(f"corollary_2_3{suffix}", "Corollary_2_3", c.factor),
        _claim(f"lemma_3_1{suffix}", "Lemma_3_1", c.stretch),
        _claim(f"lemma_3_2{suffix}", "Lemma_3_2", c.stretch, c.large_share),
        # The constants of a side are in no claim, but in a step of the proof of Lemma A.1.
        f"example {{q y W}} (side : {side}) := (Covering.Heavy.halves (a := 0) (b := 1) · · ·"
        " (by decide) (by decide) (by decide) side)",
    ]


def _factor(field: str, statement: str, scaling: Scaling) -> list[str]:
    """Lean has no early share: it multiplies by the stretch, and compares with 1."""
    return [
        _claim(field, statement, scaling.factor, scaling.order_scale, scaling.stretch),
        f"example : ({scaling.early_share} : Rat) * ({scaling.stretch}) = 1 := by decide +kernel",
    ]


def _claim(field: str, statement: str, *numbers: Fraction | int) -> str:
    arguments = " ".join(f"({number})" for number in numbers)
    return f"example : {statement} {arguments} := by with_reducible exact claims.{field}"
