// node compile.mjs PYODIDE_FOLDER STANDARD_LIBRARY SOURCES_ZIP RESULT_ZIP OPTIMIZATION
// Bytecode belongs to one version of Python, so Pyodide compiles its own.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, stdLibURL, sources, result, optimization] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(folder, "pyodide.mjs")));
const pyodide = await loadPyodide({
  indexURL: folder,
  stdLibURL,
  lockFileContents: JSON.parse(process.env.PYODIDE_LOCK),
  env: { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" },
});
pyodide.FS.writeFile("sources.zip", readFileSync(sources));
const failure = pyodide.runPython(`
import ast, importlib.util, marshal, traceback, warnings, zipfile

warnings.simplefilter("ignore", SyntaxWarning)
UNCHECKED_HASH = (1).to_bytes(4, "little")
failure = None


def without_signatures(source, name):
    # Each annotated function compiles to two, and the app reads none of its own annotations.
    tree = ast.parse(source, name)
    for node in ast.walk(tree):
        if isinstance(node, ast.arg):
            node.annotation = None
        elif isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef)):
            node.returns = None
    return tree


with zipfile.ZipFile("sources.zip") as sources, zipfile.ZipFile("result.zip", "w") as result:
    for name in sources.namelist():
        source = sources.read(name)
        # Pyodide reads its own docstrings as it starts.
        level = 0 if name.startswith("_pyodide/") else ${Number(optimization)}
        try:
            given = without_signatures(source, name) if name.startswith("gearcore") else source
            code = compile(given, name, "exec", dont_inherit=True, optimize=level)
        except SyntaxError as error:
            failure = "".join(traceback.format_exception_only(error))
            break
        header = importlib.util.MAGIC_NUMBER + UNCHECKED_HASH + importlib.util.source_hash(source)
        result.writestr(name + "c", header + marshal.dumps(code))
failure
`);
if (failure) {
  console.error(failure);
  process.exitCode = 1;
} else {
  writeFileSync(result, pyodide.FS.readFile("result.zip"));
}
