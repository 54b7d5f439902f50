"""Checks the JSON Schema against every scenario in the source tree and its manual."""
import json
import re
import sys
from pathlib import Path
from typing import Iterator

import jsonschema
import yaml

BOARD = "version: 1\nchips: {dec: {model: dm5900}}\n"
MISTAKES = [
    "chips: {dec: {model: dm5900}}",
    "version: 1\nchips: {dec: {model: dm5901}}",
    "version: 1\nchips: {dec: {model: dm5900, inputs: {INA0: {standard: pal, patern: bars}}}}",
    BOARD + "steps: [{run: 10}]",
    BOARD + "steps: [{run: 1ms, read: 0}]",
    BOARD + "steps: [{wait: 1ms}]",
]


def scenarios(source: Path) -> Iterator[tuple[Path, str]]:
    for folder in ("vectors", "examples", "testbenches"):
        for path in (source / folder).rglob("*.yaml"):
            yield path, path.read_text("utf-8")
    for path in [source / "README.md", *(source / "docs").rglob("*.md")]:
        for text in re.findall(r"```yaml\n(version:.*?)```", path.read_text("utf-8"), re.DOTALL):
            yield path, text


def main(source: Path) -> int:
    schema = json.loads((source / "docs/scenario.schema.json").read_text("utf-8"))
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    found = list(scenarios(source))
    faults = [
        f"{path}: {error.message[:200]}"
        for path, text in found
        for error in validator.iter_errors(yaml.load(text, yaml.CSafeLoader))
    ]
    faults += [f"taken: {text}" for text in MISTAKES if validator.is_valid(yaml.safe_load(text))]
    print(*faults, f"{len(found)} scenarios", sep="\n", file=sys.stderr)
    return 1 if faults or len(found) < 50 else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
