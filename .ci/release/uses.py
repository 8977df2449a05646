"""Lines of Rust that compile only while an item offers all that it does now. Each stands alone."""

from collections.abc import Callable, Iterator

from items import Crate, Json, kind_of
from syntax import Syntax, named_parameters, names_of

NO_GENERICS: Json = {"params": [], "where_predicates": []}
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"}


class Uses:
    def __init__(self, crate: Crate, item: Json, paths: list[str], path_of: Callable[[int], str]) -> None:
        self.crate, self.item, self.path_of = crate, item, path_of
        self.path, *self.other_paths = paths
        self.kind, self.it = kind_of(item)
        self.generics: Json = self.it.get("generics", NO_GENERICS) if isinstance(self.it, dict) else NO_GENERICS
        self.type = self.path + names_of(self.generics)
        self.syntax = Syntax(path_of, {"Self": self.type})

    def lines(self) -> Iterator[str]:
        match self.kind:
            case "function":
                yield from self.calls(self.syntax, self.path, self.it)
            case "constant" | "static":
                yield self.function([], with_lifetime(self.syntax.type(self.it["type"]), "'static"), self.path)
            case "type_alias":
                yield self.same_type(self.syntax.type(self.it["type"]))
            case "struct" | "enum":
                yield from self.of_struct() if self.kind == "struct" else self.of_enum()
                yield from (self.same_type(path + names_of(self.generics)) for path in self.other_paths)
                yield from self.of_impls(self.it["impls"])
            case "trait":
                yield from self.of_trait()
                yield from self.of_impls(self.it["implementations"])

    def members(self, numbers: list[int]) -> list[Json]:
        return [self.crate.items[number] for number in numbers if number in self.crate.items]

    def function(
        self,
        inputs: list[str],
        output: str,
        body: str,
        generics: Json = None,
        syntax: Syntax | None = None,
        prefix: str = "",
    ) -> str:
        generics = [self.generics] if generics is None else generics
        parameters, where = (syntax or self.syntax).parameters(*generics)
        output = "" if output == "()" else f" -> {output}"
        return f"{prefix}fn f{parameters}({', '.join(inputs)}){output}{where} {{ {body} }}"

    def same_type(self, other: str) -> str:
        return self.function([f"x: Is<{self.type}>"], f"Is<{other}>", "x")

    def calls(self, syntax: Syntax, path: str, function: Json, *outer: Json) -> Iterator[str]:
        header, signature = function["header"], function["sig"]
        names = [chr(ord("a") + index) for index in range(len(signature["inputs"]))]
        inputs = [f"{name}: {syntax.type(it)}" for name, (_, it) in zip(names, signature["inputs"], strict=True)]
        named = names_of(function["generics"], lifetimes=False)
        call = f"{path}{'::' if named else ''}{named}({', '.join(names)})"
        generics, output = [*outer, function["generics"]], syntax.type(signature["output"])
        qualifiers = "".join(f"{word} " for word in ("const", "async", "unsafe") if header[f"is_{word}"])
        body = f"{call}.await" if header["is_async"] else call
        # Without `self`, Rust cannot tell whose lifetime the result has.
        if signature["inputs"] and signature["inputs"][0][0] == "self" and inputs[0].startswith("a: &"):
            if not inputs[0].startswith("a: &'") and ("'_" in output or "&" in output):
                inputs[0] = inputs[0].replace("&", "&'this ", 1)
                output = with_lifetime(output, "'this")
                this = {"name": "'this", "kind": {"lifetime": {"outlives": []}}}
                generics.append({**NO_GENERICS, "params": [this]})
        yield self.function(inputs, output, body, generics, syntax, qualifiers)
        if header["is_async"]:
            inputs = [f"{it} + Send + Sync" if ": impl " in it else it for it in inputs]
            yield self.function(inputs, "()", f"send({call})", [*generics, all_thread_safe(generics)], syntax)

    def fields(self, shape: Json) -> tuple[list[tuple[str, str]], bool]:
        """The visible fields with their types, and whether they are all."""
        if shape in ("unit", "plain"):
            return [], True
        ((kind, it),) = shape.items()
        numbers = it if kind == "tuple" else it["fields"]
        fields = [(f["name"], self.syntax.type(kind_of(f)[1])) for f in self.members(numbers)]
        return fields, None not in numbers and (kind == "tuple" or not it["has_stripped_fields"])

    def construction(self, path: str, item: Json, shape: Json) -> str | None:
        """Making a value takes every field by its name and type, so nothing may be added."""
        fields, are_all = self.fields(shape)
        if not are_all or is_open(item):
            pattern = "".join(f"{name}: f{index}, " for index, (name, _) in enumerate(fields))
            body = "".join(f"let _: Is<{it}> = is(f{index}); " for index, (_, it) in enumerate(fields))
            if fields:
                return self.function([f"x: &{self.type}"], "()", f"if let {path} {{ {pattern}.. }} = x {{ {body}}}")
            return None
        if isinstance(shape, str):
            return self.function([], self.type, path)
        names = [f"f{name}" if "tuple" in shape else name for name, _ in fields]
        inputs = [f"{name}: {it}" for name, (_, it) in zip(names, fields, strict=True)]
        form = "{}({})" if "tuple" in shape else "{} {{ {} }}"
        return self.function(inputs, self.type, form.format(path, ", ".join(names)))

    def of_struct(self) -> Iterator[str]:
        yield from filter(None, [self.construction(self.path, self.item, self.it["kind"])])

    def of_enum(self) -> Iterator[str]:
        variants = self.members(self.it["variants"])
        for variant in variants:
            path = f"{self.path}::{variant['name']}"
            yield from filter(None, [self.construction(path, variant, kind_of(variant)[1]["kind"])])
        if not is_open(self.item) and not self.it["has_stripped_variants"]:
            arms = " | ".join(f"{variant['name']} {{ .. }}" for variant in variants)
            yield self.function([f"x: {self.type}"], "()", f"use {self.path}::*; match x {{ {arms} => {{}} }}")
        if all(kind_of(variant)[1]["kind"] == "plain" for variant in variants):
            number, claims = -1, []
            for variant in variants:
                given = kind_of(variant)[1]["discriminant"]
                number = int(given["value"]) if given else number + 1
                claims.append(f"{variant['name']} as i128 == {number}")
            yield f"use {self.path}::*; assert!({' && '.join(claims)});"

    def of_impls(self, numbers: list[int]) -> Iterator[str]:
        traits: dict[tuple[str, tuple[str, str], str], list[str]] = {}
        for block in (kind_of(item)[1] for item in self.members(numbers)):
            if block["blanket_impl"] or block["is_negative"]:
                continue
            owner = self.syntax.type(block["for"])
            syntax = Syntax(self.path_of, {"Self": owner})
            members = [(member["name"], *kind_of(member)) for member in self.members(block["items"])]
            if not block["trait"]:
                for name, kind, it in members:
                    if kind == "function":
                        yield from self.calls(syntax, f"<{owner}>::{name}", it, block["generics"])
                    else:
                        output = with_lifetime(syntax.type(it["type"]), "'static")
                        yield self.function([], output, f"<{owner}>::{name}", [block["generics"]], syntax)
            elif block["trait"]["path"].split("::")[-1] not in UNSTABLE_TRAITS:
                types = [f"{name} = {syntax.type(it['type'])}" for name, kind, it in members if kind == "assoc_type"]
                bound = syntax.path(block["trait"], types)
                if "'_" not in owner:
                    bound = bound.replace("'_", "'static")
                # Only traits without arguments share a line, as the others' associated types may clash.
                key = (owner, syntax.parameters(self.generics_of(block)), bound if "<" in bound else "")
                traits.setdefault(key, []).append(bound)
        for (owner, (parameters, where), _), bounds in traits.items():
            joined = " + ".join(sorted(bounds))
            yield f"fn f{parameters}(x: Is<{owner}>) -> Is<impl ?Sized + {joined}>{where} {{ x }}"

    def generics_of(self, block: Json) -> Json:
        """Rustdoc leaves a type's own bounds off its auto traits, and derives add bounds on private fields."""
        if not block["generics"]["params"]:
            return NO_GENERICS
        if block["is_synthetic"]:
            predicates = self.generics["where_predicates"] + block["generics"]["where_predicates"]
            return {**self.generics, "where_predicates": predicates}
        return block["generics"]

    def of_trait(self) -> Iterator[str]:
        members = [(member["name"], *kind_of(member)) for member in self.members(self.it["items"])]
        bound: Json = {
            "trait_bound": {"trait": {"id": self.item["id"], "args": None}, "generic_params": [], "modifier": "none"}
        }
        if arguments := [{"type": {"generic": it["name"]}} for it in self.generics["params"]]:
            bound["trait_bound"]["trait"]["args"] = {"angle_bracketed": {"args": arguments, "constraints": []}}
        this = {**NO_GENERICS, "params": [{"name": "This", "kind": {"type": {"bounds": [bound]}}}]}
        caller = Syntax(self.path_of, {"Self": "This"})
        for name, kind, it in members:
            path = f"<This as {self.type}>::{name}"
            if kind == "function":
                yield from self.calls(caller, path, it, self.generics, this)
            elif kind == "assoc_const":
                yield self.function([], caller.type(it["type"]), path, [self.generics, this], caller)
        subjects = [("This", self.it["bounds"])]
        subjects += [(f"This::{name}", it["bounds"]) for name, kind, it in members if kind == "assoc_type"]
        for subject, bounds in subjects:
            for each in bounds:
                output = f"Is<impl Sized + {caller.bound(each)}>"
                yield self.function([f"x: Is<{subject}>"], output, "x", [self.generics, this], caller)
        if self.it["is_dyn_compatible"] and not any(kind == "assoc_type" for _, kind, _ in members):
            yield self.function([f"_: &dyn {self.type}"], "()", "")
        yield from dict.fromkeys(self.implementation(members, whole) for whole in (False, True))

    def implementation(self, members: list[tuple[str, str, Json]], whole: bool) -> str:
        """An impl with only the members that are required, or with all."""
        syntax, written = Syntax(self.path_of), []
        parameters: list[Json] = []
        for name, kind, it in members:
            if kind == "assoc_type":
                parameters.append({"name": f"The{name}", "kind": {"type": {"bounds": it["bounds"]}}})
                written.append(f"type {name} = The{name};")
            elif kind == "assoc_const" and (whole or not it["value"]):
                written.append(f"const {name}: {syntax.type(it['type'])} = todo!();")
            elif kind == "function" and (whole or not it["has_body"]):
                generics, where = syntax.parameters(it["generics"])
                inputs = ", ".join(
                    f"{'self' if n == 'self' else '_'}: {syntax.type(t)}" for n, t in it["sig"]["inputs"]
                )
                written.append(
                    f"fn {name}{generics}({inputs}) -> {syntax.type(it['sig']['output'])}{where} {{ todo!() }}"
                )
        own = {**NO_GENERICS, "params": parameters}
        generics, where = syntax.parameters(self.generics, own)
        fields = ", ".join(it["name"] for it in parameters)
        return (
            f"struct Own{names_of(own)}({fields}); "
            f"impl{generics} {self.type} for Own{names_of(own)}{where} {{ {' '.join(written)} }}"
        )


def all_thread_safe(generics: Json) -> Json:
    types = [it["name"] for each in generics for it in named_parameters(each) if "type" in it["kind"]]
    bounds = [{"outlives": "Send + Sync"}]
    predicates = [{"type": {"generic": name}, "bounds": bounds, "generic_params": []} for name in types]
    return {**NO_GENERICS, "where_predicates": [{"bound_predicate": it} for it in predicates]}


def is_open(item: Json) -> bool:
    return "non_exhaustive" in item["attrs"]


def with_lifetime(type_text: str, lifetime: str) -> str:
    return type_text.replace("'_", lifetime).replace("&", f"&{lifetime} ").replace(f"&{lifetime} '", "&'")
