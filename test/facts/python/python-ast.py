"""Prints the definitions and imports of a package as Python's own parser finds them, as JSON."""
import ast
import json
import sys
from importlib.util import resolve_name
from pathlib import Path

root = Path(sys.argv[1])
definitions, imports = [], []


def define(node, path, around):
    """Classes and functions outside any function."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, (ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)):
            definitions.append([path, around + child.name, child.lineno])
            if isinstance(child, ast.ClassDef):
                define(child, path, f"{around}{child.name}.")
        else:
            define(child, path, around)


def file_of(module):
    top, *rest = module.split(".")
    stem = root.joinpath(*rest)
    files = [stem / "__init__.py", stem.with_suffix(".py")] if top == root.name else []
    return next((file.relative_to(root).as_posix() for file in files if file.is_file()), None)


for file in root.rglob("*.py"):
    path = file.relative_to(root).as_posix()
    package = ".".join(file.relative_to(root.parent).parts[:-1])
    tree = ast.parse(file.read_bytes())
    define(tree, path, "")
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            modules = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            inner = [f"{base}.{alias.name}" for alias in node.names]
            modules = [name if file_of(name) else base for name in inner]
        else:
            continue
        imports += [f"{path} > {file_of(name) or name.split('.')[0]}" for name in modules]

json.dump({"definitions": definitions, "imports": imports}, sys.stdout)
