// Finds the declarations in dist/ that users can reach: what the entry points export, and all that those mention.
import { resolve } from "node:path";
import ts from "typescript";

const ENTRIES = { cellwise: "dist/index.d.ts", "cellwise/node": "dist/node/index.d.ts" };

const statementOf = (node) => ts.findAncestor(node, ({ parent }) => parent !== undefined && ts.isSourceFile(parent));
const isLink = (statement) => ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);

/**
 * @returns `declarations`, the statements that are reached; `links`, the import and export specifiers that lead to
 * them; and `exports`, for each entry point, its names with their statements.
 */
export function findPublicTypes() {
  const program = ts.createProgram(Object.values(ENTRIES), { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
  const checker = program.getTypeChecker();
  const isOwn = (node) => resolve(node.getSourceFile().fileName).startsWith(resolve("dist"));
  const [declarations, links] = [new Set(), new Set()];

  /** Gives the statements that declare a symbol. */
  function reach(symbol) {
    const own = symbol?.declarations?.filter(isOwn) ?? [];
    if (own.length === 0) return [];
    if (symbol.flags & ts.SymbolFlags.Alias) {
      for (const specifier of own) links.add(specifier);
      return reach(checker.getImmediateAliasedSymbol(symbol));
    }
    if (own.some(ts.isSourceFile)) return checker.getExportsOfModule(symbol).flatMap(reach);
    const statements = own.map(statementOf);
    for (const statement of statements) declarations.add(statement);
    return statements;
  }

  function visit(node) {
    if (ts.isIdentifier(node)) reach(checker.getSymbolAtLocation(node));
    ts.forEachChild(node, visit);
  }

  const exports = Object.entries(ENTRIES).map(([entry, path]) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
    return { entry, names: new Map(symbols.map((symbol) => [symbol.name, reach(symbol)])) };
  });
  for (const statement of declarations) visit(statement);
  return { files: program.getSourceFiles().filter(isOwn), declarations, links, exports };
}

/** What is left of an import or export statement; nothing if none of it is needed. */
function prunedLink(statement, links) {
  const bindings = statement.importClause?.namedBindings ?? statement.exportClause;
  if (!statement.moduleSpecifier) return "";
  if (!bindings) return ts.isExportDeclaration(statement) ? statement.getText() : "";
  if (!bindings.elements) return links.has(bindings) ? statement.getText() : "";
  const kept = bindings.elements.filter((element) => links.has(element)).map((element) => element.getText());
  return kept.length === 0 ? "" : statement.getText().replace(bindings.getText(), `{ ${kept.join(", ")} }`);
}

/** The text of each declaration file that is needed, by its absolute path, without what is internal. */
export function publicTypeFiles() {
  const { files, declarations, links } = findPublicTypes();
  const texts = files.map(({ fileName, statements }) => {
    const parts = statements.map((statement) =>
      isLink(statement) ? prunedLink(statement, links) : declarations.has(statement) && statement.getFullText().trim(),
    );
    return [resolve(fileName), parts.filter(Boolean).join("\n")];
  });
  // Without the empty export, a declaration file exports even what it does not mark.
  return new Map(texts.filter(([, text]) => text !== "").map(([path, text]) => [path, `${text}\nexport {};\n`]));
}
