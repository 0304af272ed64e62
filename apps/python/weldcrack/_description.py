"""Docstrings, signatures and type stubs, from the program's tables of keys and result fields."""

import inspect
import json
from typing import Any, Callable, Iterator

from . import _core

Entry = dict[str, Any]

_TABLES: dict[str, list[Entry]] = json.loads(_core.description())
KEYS: dict[str, Entry] = {key["name"]: key for key in _TABLES["keys"]}

_TYPES = {
    "number": "_Number", "list": "_Number | ArrayLike", "file": "_Table", "text": "str | int",
    "items": "str | Iterable[str] | Mapping[str, str]",
}
_OWN_TYPES = {
    "case": "_Path | None", "report": "_Path | None", "fields": "_Path | None", "mirror": "bool",
    "tests": "_Table", "command": 'Literal["sif", "stress", "life", "assess", "risk"]',
    "cases": "_Table | None",
    "vary": "Mapping[str, str | ArrayLike] | None", "out": "_Path | None", "overwrite": "bool",
    "shard": "str | None", "jobs": "int | None", "timeout": "float | None",
    "fill": "int | None", "sweep": "_Path | Mapping[str, Any]", "of": "str", "tolerance": "float | None",
    "terms": "int | None", "shards": "Iterable[_Path]", "fields_mesh": 'Literal["solved"] | None',
}
_STUB_HEAD = """from os import PathLike
from typing import Any, Iterable, Literal, Mapping, TypedDict

from numpy.typing import ArrayLike

__version__: str

_Path = str | PathLike[str]
_Number = float | str
_Table = _Path | ArrayLike | Mapping[str, Any]

class InputError(ValueError): ...
class WeldcrackWarning(UserWarning): ...
"""


def _keys_of(command: str) -> list[Entry]:
    if command == "sweep":
        return [key for key in KEYS.values() if key["commands"] != "sn"]
    # A chart of the flaws that last for target_cycles takes a life's loading and law.
    borrowed = ("Crack growth", "Loading", "Growth law") if command == "assess" else ()
    return [key for key in KEYS.values() if command in key["commands"].split() or key["group"] in borrowed]


def _fields_of(command: str, path: str | None = None) -> list[Entry]:
    return [f for f in _TABLES["fields"] if f["command"] == command and path in (None, f["path"])]


def _identifier(key: Entry) -> str:
    return str(key["name"]).replace("-", "_")


def _unit(entry: Entry) -> str:
    return " or ".join(dict.fromkeys(entry["units"]))


def _own_parameters(function: Callable[..., Any]) -> list[inspect.Parameter]:
    parameters = inspect.signature(function).parameters.values()
    return [p for p in parameters if p.kind != p.VAR_KEYWORD and p.name.replace("_", "-") not in KEYS]


def _doc_lines(command: str) -> Iterator[str]:
    yield from ("", "Keys", "----")
    for key in _keys_of(command):
        form = ", ".join(filter(None, [_unit(key), *key["choices"]])) or key["kind"]
        default = f"; default {key['default'].strip('()')}" if key["default"] else ""
        yield f"{_identifier(key)} : {form}{default}"
        yield f"    {key['help']}"
    if _fields_of(command):
        yield from ("", "Returns", "-------", "A dict with input, warnings and units, and:", "")
    for field in _fields_of(command):
        name = ".".join(filter(None, (field["path"], field["name"])))
        yield name + (f" : {_unit(field)}" if _unit(field) else "")
        yield f"    {field['meaning']}"


def document(*functions: Callable[..., Any]) -> None:
    """Adds each command's keys to its function's docstring and signature."""
    for function in functions:
        command = function.__name__
        function.__doc__ = "\n".join([inspect.cleandoc(function.__doc__ or ""), *_doc_lines(command)])
        own = [p.replace(annotation=p.empty) for p in _own_parameters(function)]
        keys = [
            inspect.Parameter(_identifier(key), inspect.Parameter.KEYWORD_ONLY, default=None)
            for key in _keys_of(command)
        ]
        setattr(function, "__signature__", inspect.Signature(own + keys))


def _result_types(command: str, path: str = "") -> Iterator[str]:
    """The TypedDict of one record, after those of the records within it."""
    def type_name(of_path: str) -> str:
        return "_".join(["", command, *filter(None, of_path.split(".")), "result"])

    types = {} if path else dict.fromkeys(
        ["format_version", "command", "units", "input", "warnings", "files", "notes"], "Any")
    for field in _fields_of(command, path):
        inner = ".".join(filter(None, (path, field["name"])))
        if _fields_of(command, inner):
            yield from _result_types(command, inner)
        types[field["name"]] = type_name(inner) if _fields_of(command, inner) else "Any"
    members = ", ".join(f'"{name}": {kind}' for name, kind in types.items())
    yield f'{type_name(path)} = TypedDict("{type_name(path)}", {{{members}}}, total=False)'


def stubs(functions: list[Callable[..., Any]]) -> str:
    """The text of the package's __init__.pyi."""
    lines = [_STUB_HEAD]
    for function in functions:
        command = function.__name__
        typed = bool(_fields_of(command))
        lines += _result_types(command) if typed else []
        lines.append(f"def {command}(")
        starred = False
        for parameter in _own_parameters(function):
            if parameter.kind == parameter.KEYWORD_ONLY and not starred:
                lines.append("    *,")
                starred = True
            default = "" if parameter.default is parameter.empty else " = ..."
            lines.append(f"    {parameter.name}: {_OWN_TYPES[parameter.name]}{default},")
        for key in _keys_of(command):
            kind = _TYPES.get(key["kind"]) or f"Literal{json.dumps(key['choices'])}"
            flag = " | bool" if sorted(key["choices"]) == ["no", "yes"] else ""
            lines.append(f"    {_identifier(key)}: {kind}{flag} | None = ...,")
        lines.append(f") -> {f'_{command}_result' if typed else 'dict[str, Any]'}: ...")
    return "\n".join(lines) + "\n"
