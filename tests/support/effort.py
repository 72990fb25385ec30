"""How hard the properties try. `--hypothesis-profile` picks the level."""

import pytest
from hypothesis import HealthCheck, Phase, settings

from refimpl.paper.constants import CONSTANT_SETS

USUAL_EXAMPLES = 50

both_constants = pytest.mark.parametrize("constants", CONSTANT_SETS.values(), ids=CONSTANT_SETS)


def examples(count):
    """Settings for `count` examples in the usual run, and proportionally more in a soak."""
    return settings(max_examples=count * settings.default.max_examples // USUAL_EXAMPLES)


def register_profiles():
    quick = settings(
        max_examples=USUAL_EXAMPLES,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=[HealthCheck.too_slow],
    )
    settings.register_profile("quick", quick)
    settings.register_profile(
        "soak", quick, max_examples=40 * USUAL_EXAMPLES, derandomize=False, print_blob=True
    )
    settings.register_profile(
        "mutants", quick, phases=[Phase.explicit, Phase.generate], report_multiple_bugs=False
    )
