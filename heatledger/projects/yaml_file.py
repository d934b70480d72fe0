"""A user's YAML file, with the line of every key, and its validation against a pydantic model."""

import hashlib
import re
import typing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from heatledger.errors import InputError, nearest_name
from heatledger.text_files import decode

MAX_BYTES = 1_000_000
MAX_DEPTH = 20
MAX_VALUES = 100_000
"""Counted with aliases expanded, so a small file cannot unfold into a huge one."""

KeyPath = tuple[str | int, ...]
Model = TypeVar("Model", bound=BaseModel)
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass(frozen=True)
class YamlFile:
    """Scalars stay text (blank is None), so that YAML never turns `no`, `010` or `1:30` into other values."""

    name: str
    data: dict[str, Any]
    lines: dict[KeyPath, int]
    sha256: str = ""
    size: int = 0
    warnings: tuple[InputError, ...] = ()

    def line_of(self, *path: str | int) -> int:
        """The line of this key, or of the nearest key above it that is written."""
        while path and path not in self.lines:
            path = path[:-1]
        return self.lines.get(path, 1)

    def error(self, message: str, *path: str | int, code: str = "bad-project-file") -> InputError:
        return InputError(message, code=code, file=self.name, line=self.line_of(*path))

    def validate(self, model: type[Model], *path: str | int) -> Model:
        """The part of the file under `path` as a model, or an error with line, cause and remedy."""
        data: Any = self.data
        for step in path:
            data = data[step]
        try:
            return model.model_validate({} if data is None else data)
        except ValidationError as failure:
            # A mistyped key also makes the right one missing; the typo is the cause.
            problems = [each for each in failure.errors() if each["type"] == "extra_forbidden"] or failure.errors()
            errors = (self._explain(each, model, path) for each in problems)
            by_line = {each.line: each for each in reversed(list(errors))}  # a union fails once for each member
            raise InputError.first_of(list(reversed(by_line.values()))) from None

    def _explain(self, problem: Any, model: type[BaseModel], prefix: KeyPath) -> InputError:
        path = prefix
        for step in problem["loc"]:  # pydantic adds the names of union members, which are not keys
            if (*path, step) in self.lines:
                path = (*path, step)
        place = ".".join(map(str, path)) or "the file"
        if problem["type"] == "extra_forbidden":
            valid = _keys_at(model, path[len(prefix) : -1])
            return self.error(f"Unknown key '{path[-1]}'. {nearest_name(str(path[-1]), valid)}", *path)
        if problem["type"] == "missing":
            return self.error(f"'{problem['loc'][-1]}' is missing from {place}. Add it.", *path)
        if problem["input"] is None:
            return self.error(f"{place} is blank. Fill it in.", *path)
        cause = str(problem["msg"]).removeprefix("Value error, ").rstrip(".")
        if problem["type"] in ("model_type", "dict_type"):
            cause = "Write it as `key: value` lines"
        written = f" '{problem['input']}'" if isinstance(problem["input"], str) else ""
        return self.error(f"Cannot use{written} as {place}. {cause}{'' if cause.endswith('?') else '.'}", *path)


def _keys_at(annotation: Any, path: KeyPath) -> set[str]:
    """The keys that a model allows at a path."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = {each.alias or name: each.annotation for name, each in annotation.model_fields.items()}
        return _keys_at(fields.get(str(path[0])), path[1:]) if path else set(fields)
    arguments = typing.get_args(annotation)
    if typing.get_origin(annotation) in (dict, list):
        return _keys_at(arguments[-1], path[1:]) if path else set()
    return {key for each in arguments for key in _keys_at(each, path)}


def read_yaml(path: Path) -> YamlFile:
    name = path.name
    try:
        with path.open("rb") as stream:
            content = stream.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError("The file does not exist. Create it.", code="bad-project-file", file=name) from None
    except OSError as failure:
        message = f"The file cannot be read: {failure.strerror}. Check its permissions."
        raise InputError(message, code="bad-project-file", file=name) from None
    if len(content) > MAX_BYTES:
        message = f"The file is larger than {MAX_BYTES:,} bytes. Readings belong in logs/."
        raise InputError(message, code="over-limit", file=name)
    return yaml_of(content, name)


def yaml_of(content: bytes, name: str, list_key: str | None = None) -> YamlFile:
    """A file's content, parsed. With `list_key` the file is a list, which is put under that key."""
    text = _plain_indents(decode(content))
    root, walk, data = _composed(text, name), _Walk(name, text), {}
    if root and list_key:
        data = {list_key: walk.value(root, (list_key,))}
    elif isinstance(root, yaml.MappingNode):
        data = walk.value(root, ())
    elif root:
        raise walk.error("Write the file as `key: value` lines.", root)
    warnings = () if list_key else tuple(walk.cut_short.values())
    return YamlFile(name, data, walk.lines, hashlib.sha256(content).hexdigest(), len(content), warnings)


def _plain_indents(text: str) -> str:
    """Editors leave no-break spaces, tabs and an end-of-file mark. Tabs are clear only if no line indents by spaces."""
    text = text.replace("\u00a0", " ").rstrip("\x1a")
    if re.search(r"^ +[^#\s]", text, re.MULTILINE):
        return text
    return re.sub(r"^\t+", lambda tabs: "    " * len(tabs[0]), text, flags=re.MULTILINE)


def _composed(text: str, name: str) -> yaml.Node | None:
    try:
        _refuse_deep_nesting(text, name)
        return yaml.compose(text, Loader=_Loader)
    except yaml.YAMLError as failure:
        mark = getattr(failure, "problem_mark", None)
        raise InputError(
            f"This is not valid YAML: {getattr(failure, 'problem', None) or 'it holds a control character'}. "
            "Indent with spaces, and put quotes around text that holds a colon or a #, or starts with a sign.",
            code="bad-project-file",
            file=name,
            line=mark.line + 1 if mark else 1,
        ) from None


def _refuse_deep_nesting(text: str, name: str) -> None:
    """The composer recurses, so depth is checked on the flat stream of events first."""
    depth = 0
    for event in yaml.parse(text, Loader=_Loader):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH:
            message = f"The file nests more than {MAX_DEPTH} levels deep. Flatten it."
            line = event.start_mark.line + 1 if event.start_mark else None
            raise InputError(message, code="over-limit", file=name, line=line)


class _Walk:
    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text_lines = re.split("\r\n|[\n\r\x85\u2028\u2029]", text)
        self.cut_short: dict[int, InputError] = {}
        self.lines: dict[KeyPath, int] = {}
        self.values = 0

    def error(self, message: str, node: yaml.Node, code: str = "bad-project-file") -> InputError:
        return InputError(message, code=code, file=self.name, line=node.start_mark.line + 1)

    def _notice_cut(self, node: yaml.ScalarNode) -> None:
        """YAML reads `Boiler #2` as `Boiler` and a comment. A comment that is meant stands further apart."""
        end = node.end_mark
        rest = "".join(self.text_lines[end.line : end.line + 1])[end.column :]
        if not node.style and (found := re.match(r" #\d.*" if not node.value else r" #(?:[^\s#]| \d).*", rest)):
            whole = f"{node.value}{found[0]}".strip()
            message = (
                f"'{whole}' is read as '{node.value}', since # starts a comment. "
                "Put quotes around the text, or two spaces before a comment."
            )
            self.cut_short[end.line] = InputError(message, code="cut-text", file=self.name, line=end.line + 1)

    def value(self, node: yaml.Node, path: KeyPath) -> Any:
        self.values += 1
        if self.values > MAX_VALUES or len(path) > MAX_DEPTH:
            message = f"Aliases unfold past {MAX_VALUES:,} values or {MAX_DEPTH} levels. Write the values out."
            raise self.error(message, node, "over-limit")
        if isinstance(node, yaml.ScalarNode):
            self._notice_cut(node)
            return None if node.tag.endswith(":null") else node.value
        if isinstance(node, yaml.SequenceNode):
            self.lines |= {(*path, at): each.start_mark.line + 1 for at, each in enumerate(node.value)}
            return [self.value(each, (*path, at)) for at, each in enumerate(node.value)]
        merged: dict[str, Any] = {}
        own: dict[str, Any] = {}
        for key, value in sorted(node.value, key=lambda pair: not pair[0].tag.endswith(":merge")):
            if not isinstance(key, yaml.ScalarNode):
                raise self.error("A key must be plain text.", key)
            if key.tag.endswith(":merge"):
                for each in reversed(value.value) if isinstance(value, yaml.SequenceNode) else [value]:
                    if not isinstance(each, yaml.MappingNode) or each is node:
                        raise self.error("`<<` takes another mapping.", key)
                    merged |= self.value(each, path)
            elif key.value in own:
                raise self.error(f"'{key.value}' is written twice. Keep one.", key)
            else:
                self.lines[(*path, key.value)] = key.start_mark.line + 1
                own[key.value] = self.value(value, (*path, key.value))
        return merged | own
