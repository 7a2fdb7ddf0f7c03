"""The kinds of field in the models: how each is read, written back and shown in the schema."""

import datetime
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    GetCoreSchemaHandler,
    ValidationInfo,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from mpe_report.profile import values, words
from mpe_report.profile.quantities import Band, FieldStrength, Power, Value

Item = TypeVar("Item")


@dataclass(frozen=True)
class Vocabulary:
    """The words that later layers define, each spelling with the name that it stands for."""

    rules: Mapping[str, str]
    finding_codes: Mapping[str, str]


class Section(BaseModel):
    """A mapping of the profile. It is immutable and refuses unknown keys."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _expand(cls, raw: Any) -> Any:
        """An empty section has no keys; plain text stands for the `shorthand` key, if any."""
        if raw == "":
            return {}
        shorthand = cls.shorthand()
        return {shorthand: raw} if shorthand and isinstance(raw, str) else raw

    @classmethod
    def shorthand(cls) -> str | None:
        """The key that plain text in place of the mapping stands for."""
        return None


def scalar(raw: object) -> str:
    """The text of a single value."""
    if isinstance(raw, str):
        return str(raw)
    raise ValueError("write a single value here; quote text that starts with [ or { or holds ': '")


@dataclass(frozen=True, eq=False)
class Read:
    """Marks a field as read from one piece of text by `reader`."""

    reader: Callable[[str], object]
    schema: Mapping[str, object]

    def read(self, raw: object, info: ValidationInfo) -> object:
        """The field's value."""
        return self.reader(scalar(raw))

    def __get_pydantic_core_schema__(self, source: Any, _: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(
            lambda raw, info: self.read(raw, info),
            serialization=core_schema.plain_serializer_function_ser_schema(str),
        )

    def __get_pydantic_json_schema__(self, *_: object) -> dict[str, object]:
        return dict(self.schema)


class Word(Read):
    """Marks a field as a word of the Vocabulary, which comes as the validation's context."""

    def __init__(self, part: str) -> None:
        super().__init__(str, {"type": "string", "vocabulary": part})

    def read(self, raw: object, info: ValidationInfo) -> object:
        """The name that the word stands for."""
        choices = getattr(info.context, str(self.schema["vocabulary"]))
        return words.read_choice(scalar(raw), choices)


def choice_schema(names: list[str]) -> dict[str, object]:
    """Editors complete the names; other spellings are left for the loader to judge."""
    return {"anyOf": [{"enum": list(dict.fromkeys(names))}, {"type": "string"}]}


def choice(options: Mapping[str, object]) -> Read:
    """Marks a field as one of some options, each under any of its spellings."""
    schema = choice_schema([str(option) for option in options.values()])
    return Read(lambda text: words.read_choice(text, options), schema)


def measure(reader: Callable[[str], object], *examples: str) -> Read:
    """Marks a field as a number with its unit."""
    return Read(reader, {"type": "string", "pattern": "[0-9].*[^0-9.]", "examples": list(examples)})


def as_list(raw: object) -> object:
    """A single item stands for a list of one, and nothing for an empty list."""
    return raw if isinstance(raw, list) else [] if raw == "" else [raw]


def _address(raw: object) -> object:
    return "\n".join(map(scalar, raw)) if isinstance(raw, list) else raw


_TEXT = {"type": ["string", "number", "boolean", "null"]}
_LINES = {"type": ["string", "array", "null"], "items": _TEXT}

Many = Annotated[tuple[Item, ...], BeforeValidator(as_list)]
Name = Annotated[str, Read(words.read_name, _TEXT)]
Line = Annotated[str, Read(words.read_line, _TEXT)]
Paragraphs = Annotated[str, Read(words.read_paragraphs, _TEXT)]
Address = Annotated[str, Read(words.read_paragraphs, _LINES), BeforeValidator(_address)]
Flag = Annotated[bool, Read(words.read_flag, {"type": ["boolean", "string"]})]
Count = Annotated[int, Read(values.read_count, {"type": ["integer", "string"], "minimum": 1})]
Colour = Annotated[str, Read(words.read_colour, {"type": "string", "examples": ["#1f4e79"]})]
Date = Annotated[datetime.date | None, Read(words.read_date, {"examples": ["2026-12-20"]})]
Frequency = Annotated[Band, measure(values.read_band, "902-928 MHz")]
StatedPower = Annotated[Power | None, measure(values.read_power, "20 dBm", "18 ± 1 dBm")]
Level = Annotated[Value | None, measure(values.read_level, "30 dBm", "7 W")]
Tolerance = Annotated[Value | None, measure(values.read_tolerance, "1 dB", "20 %")]
Gain = Annotated[Value, measure(values.read_gain, "2 dBi")]
Loss = Annotated[Value | None, measure(values.read_loss, "0.3 dB")]
Field = Annotated[FieldStrength | None, measure(values.read_field_strength, "96.72 dBuV/m @ 3 m")]
Length = Annotated[Value | None, measure(values.read_length, "2.2 cm")]
Sar = Annotated[Value | None, measure(values.read_sar, "0.8 W/kg")]
SEPARATION = measure(values.read_separation, "20 cm", "5 mm")
TIME = measure(values.read_time, "107 ms")
