"""Rustdoc's JSON for types, bounds and generics, written out as Rust."""

import json
from collections.abc import Callable, Iterable

from items import Json


class Syntax:
    """`path_of` gives an item's public path, and `names` what to write for `Self` and the like."""

    def __init__(self, path_of: Callable[[int], str], names: dict[str, str] | None = None) -> None:
        self.path_of = path_of
        self.names = names or {}

    def type(self, node: Json) -> str:
        if node is None:
            return "()"
        if node == "infer":
            return "_"
        ((kind, it),) = node.items()
        match kind:
            case "resolved_path":
                return self.path(it)
            case "generic":
                return self.names.get(it, it)
            case "primitive":
                return "!" if it == "never" else it
            case "tuple":
                return f"({', '.join(map(self.type, it))}{',' if len(it) == 1 else ''})"
            case "slice":
                return f"[{self.type(it)}]"
            case "array":
                return f"[{self.type(it['type'])}; {it['len']}]"
            case "borrowed_ref":
                lifetime = f"{it['lifetime']} " if it["lifetime"] else ""
                return f"&{lifetime}{'mut ' if it['is_mutable'] else ''}{self.pointee(it['type'])}"
            case "raw_pointer":
                return f"*{'mut' if it['is_mutable'] else 'const'} {self.pointee(it['type'])}"
            case "impl_trait":
                return f"impl {self.bounds(it)}"
            case "dyn_trait":
                traits = [self.binder(each) + self.path(each["trait"]) for each in it["traits"]]
                return "dyn " + " + ".join(traits + ([it["lifetime"]] if it["lifetime"] else []))
            case "function_pointer":
                inputs = ", ".join(self.type(each) for _, each in it["sig"]["inputs"])
                return f"{self.binder(it)}fn({inputs}) -> {self.type(it['sig']['output'])}"
            case "qualified_path":
                owner, name = self.type(it["self_type"]), it["name"] + self.arguments(it["args"])
                if it["self_type"] == {"generic": "Self"} and f"Self::{name}" in self.names:
                    return self.names[f"Self::{name}"]
                if not it["trait"] or not it["trait"]["path"]:
                    return f"{owner}::{name}"
                return f"<{owner} as {self.path(it['trait'])}>::{name}"
        raise ValueError(f"unknown kind of type: {json.dumps(node)}")

    def pointee(self, node: Json) -> str:
        text = self.type(node)
        return f"({text})" if text.startswith(("dyn ", "impl ")) else text

    def path(self, node: Json, more: Iterable[str] = ()) -> str:
        return self.path_of(node["id"]) + self.arguments(node["args"], more)

    def arguments(self, node: Json, more: Iterable[str] = ()) -> str:
        if node and "parenthesized" in node:
            call = node["parenthesized"]
            inputs = ", ".join(map(self.type, call["inputs"]))
            return f"({inputs}) -> {self.pointee(call['output'])}"
        written = []
        if node:
            for argument in node["angle_bracketed"]["args"]:
                ((kind, it),) = argument.items()
                written.append(self.type(it) if kind == "type" else it["expr"] if kind == "const" else it)
            for each in node["angle_bracketed"]["constraints"]:
                name, binding = each["name"], each["binding"]
                if "equality" in binding:
                    written.append(f"{name} = {self.type(binding['equality']['type'])}")
                else:
                    written.append(f"{name}: {self.bounds(binding['constraint'])}")
        return angled([*written, *more])

    def binder(self, node: Json) -> str:
        names = [each["name"] for each in node["generic_params"]]
        return f"for{angled(names)} " if names else ""

    def bounds(self, nodes: Json) -> str:
        return " + ".join(map(self.bound, nodes))

    def bound(self, node: Json) -> str:
        ((kind, it),) = node.items()
        if kind == "outlives":
            return it
        if kind == "use":
            return f"use<{', '.join(name for each in it for name in each.values())}>"
        return self.binder(it) + ("?" if it["modifier"] == "maybe" else "") + self.path(it["trait"])

    def parameters(self, *generics: Json) -> tuple[str, str]:
        """The declarations of several lists of generics as one, and its `where` clause."""
        lifetimes, others, predicates = [], [], []
        for each in generics:
            for parameter in named_parameters(each):
                name, ((kind, it),) = parameter["name"], parameter["kind"].items()
                if kind == "lifetime":
                    lifetimes.append(bounded(name, " + ".join(it["outlives"])))
                elif kind == "type":
                    others.append(bounded(name, self.bounds(it["bounds"])))
                else:
                    others.append(f"const {name}: {self.type(it['type'])}")
            for predicate in each["where_predicates"]:
                if it := predicate.get("bound_predicate"):
                    subject = self.binder(it) + self.type(it["type"])
                    predicates.append(f"{subject}: {self.bounds(it['bounds'])}")
                else:
                    it = predicate["lifetime_predicate"]
                    predicates.append(f"{it['lifetime']}: {' + '.join(it['outlives'])}")
        return angled(lifetimes + others), f" where {', '.join(predicates)}" if predicates else ""


def named_parameters(generics: Json) -> list[Json]:
    """Rustdoc lists a parameter for each `impl Trait` argument too."""
    return [it for it in generics["params"] if not it["kind"].get("type", {}).get("is_synthetic")]


def names_of(generics: Json, lifetimes: bool = True) -> str:
    chosen = [it for it in named_parameters(generics) if lifetimes or "lifetime" not in it["kind"]]
    return angled([it["name"] for it in chosen])


def angled(parts: list[str]) -> str:
    return f"<{', '.join(parts)}>" if parts else ""


def bounded(name: str, bounds: str) -> str:
    return f"{name}: {bounds}" if bounds else name
