from importlib.util import module_from_spec, spec_from_file_location

import pytest

from tests.mutation.operators import Source

EXAMPLE = '''
class Stock:
    @property
    def level(self):
        """A docstring."""
        return 3

def short(demand: int | None, stock) -> str:
    if demand > stock.level:
        raise ValueError(f"{demand - stock.level} short")
    return min(demand, 1)
'''


@pytest.fixture
def module(tmp_path):
    (path := tmp_path / "example.py").write_text(EXAMPLE)
    spec = spec_from_file_location("example", path)
    spec.loader.exec_module(module := module_from_spec(spec))
    return module


def test_each_mutant_is_one_change_to_a_live_function(module, tmp_path):
    short, stock = module.short, module.Stock()

    mutants = list(Source(module).mutants())

    assert [mutant.name for mutant in mutants] == [
        "example.Stock.level: return 3 -> return 4",
        "example.short: demand > stock.level -> not demand > stock.level",
        "example.short: demand > stock.level -> demand >= stock.level",
        "example.short: raise ValueError(f'{demand - stock.level} short') -> pass",
        "example.short: min(demand, 1) -> max(demand, 1)",
        "example.short: min(demand, 1) -> min(demand, 2)",
    ]
    assert (stock.level, short(3, stock)) == (3, 1)
    mutants[0].install()
    mutants[4].install()
    assert (stock.level, short(3, stock)) == (4, 3)
    assert (tmp_path / "example.py").read_text() == EXAMPLE


def test_a_watched_module_notes_the_statements_that_run(module):
    source, reached = Source(module), set()
    source.watch(reached.add)
    assert module.short(1, module.Stock()) == 1
    missed = [mutant.name for mutant in source.mutants() if mutant.statement not in reached]
    assert missed == ["example.short: raise ValueError(f'{demand - stock.level} short') -> pass"]
