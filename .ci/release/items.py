"""The documented items of a set of crates, and the public paths that lead to each."""

import json
from pathlib import Path
from typing import Any

# A part of rustdoc's JSON.
Json = Any
# The path of an item's definition, and its kind.
Origin = tuple[tuple[str, ...], str]


class Crate:
    def __init__(self, file: Path) -> None:
        dump = json.loads(file.read_text())
        self.items = {int(key): item for key, item in dump["index"].items()}
        self.origins = {int(key): (tuple(it["path"]), it["kind"]) for key, it in dump["paths"].items()}
        self.root = self.items[dump["root"]]
        self.name = self.root["name"]


def kind_of(item: Json) -> tuple[str, Json]:
    """Such as ("struct", its fields and impls)."""
    return next(iter(item["inner"].items()))


class Items:
    """An item is known by its origin, the path of its definition, which is the same in every crate."""

    def __init__(self, files: list[Path]) -> None:
        self.crates = [Crate(file) for file in files]
        self.by_origin = {
            origin: (crate, crate.items[number])
            for crate in self.crates
            for number, origin in crate.origins.items()
            if number in crate.items and origin[0][0] == crate.name
        }
        self.paths: dict[Origin, list[str]] = {}
        for crate in self.crates:
            self.visit_module(crate, crate.root, crate.name)
        for (defined, _), paths in self.paths.items():
            paths.sort(key=lambda path: (path.split("::")[0] != defined[0], path.count(":"), path))

    def visit_module(self, crate: Crate, module: Json, path: str) -> None:
        for number in module["inner"]["module"]["items"]:
            item = crate.items[number]
            kind, it = kind_of(item)
            if kind == "use" and it["is_glob"]:
                if it["id"] in crate.items:
                    self.visit_module(crate, crate.items[it["id"]], path)
                else:
                    self.visit_module(*self.by_origin[crate.origins[it["id"]]], path)
            elif kind == "use":
                # Rustdoc keeps no origin for what is hidden.
                if it["id"] in crate.origins:
                    self.visit(crate.origins[it["id"]], f"{path}::{it['name']}")
            elif kind != "impl":
                self.visit(crate.origins[number], f"{path}::{item['name']}")

    def visit(self, origin: Origin, path: str) -> None:
        self.paths.setdefault(origin, []).append(path)
        if origin[1] == "module" and origin in self.by_origin:
            self.visit_module(*self.by_origin[origin], path)
