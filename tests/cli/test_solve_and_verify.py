import json
from pathlib import Path

import pytest

from refimpl.cli import main

EXAMPLES = Path(__file__).parents[2] / "fixtures" / "examples"


@pytest.mark.parametrize("name", ["wagner-whitin", "workshop"])
def test_a_saved_result_verifies_until_its_cost_is_edited(name, tmp_path, capsys):
    instance, result = str(EXAMPLES / f"{name}.json"), tmp_path / "result.json"
    assert main(["solve", instance, "-o", str(result)]) == 0
    assert main(["verify", instance, str(result)]) == 0

    result.write_text(json.dumps(json.loads(result.read_text()) | {"cost": "1"}))
    assert main(["verify", instance, str(result)]) == 1
    assert "Invalid: cost: stated 1," in capsys.readouterr().out
