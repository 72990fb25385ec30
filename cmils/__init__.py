# `cmils` is the name that is installed and run, so it can be imported too. It holds no code of its
# own: `cmils.solve` is `refimpl.solve`, and the module `cmils.paper` is `refimpl.paper`.

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, spec_from_loader
from types import ModuleType
from typing import TYPE_CHECKING

import refimpl
from refimpl import __version__ as __version__

if TYPE_CHECKING:
    from refimpl import *  # noqa: F403
else:
    __doc__, __all__ = refimpl.__doc__, refimpl.__all__
    __getattr__, __dir__ = refimpl.__getattr__, refimpl.__dir__


class _SameModules:
    """Imports `cmils.X` as `refimpl.X` itself. A copy would have classes that the other refuses."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name.startswith("cmils.") and find_spec(_real_name(name)):
            return spec_from_loader(name, self)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(_real_name(module.__name__))


def _real_name(name: str) -> str:
    return "refimpl" + name.removeprefix("cmils")


sys.meta_path.insert(0, _SameModules())
