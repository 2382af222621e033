// The questions that an editor asks, for the language server and the playground alike. Offsets count
// UTF-16 code units, as in a `Source`.
import { type Diagnostic, Rejection } from "../diagnostics/diagnostic.ts";
import { isStackOverflow } from "../driver/problems.ts";
import type { Session } from "../driver/session.ts";
import type { Source, Span } from "../source/source.ts";
import { type Completion, completionAt } from "./completion.ts";
import { definitionAt } from "./definition.ts";
import { Draft, type Surroundings } from "./draft.ts";
import { type Hover, hoverAt } from "./hover.ts";
import { type Entry, outlineOf } from "./outline.ts";
import { type Permissions, permissionsAt } from "./permissions.ts";
import { problemsIn } from "./problems.ts";
import { GraphSurroundings } from "./surroundings.ts";

export type { Completion, Suggestion } from "./completion.ts";
export type { Hover, Paragraph } from "./hover.ts";
export type { Entry } from "./outline.ts";
export type { Holding, Permissions } from "./permissions.ts";

/** Each question reads the session's host afresh, and works on files with errors. */
export class Workspace {
  constructor(private readonly session: Session) {}

  diagnostics(path: string): Diagnostic[] {
    return problemsIn(path, this.session.check(path));
  }

  hover(path: string, offset: number): Hover | undefined {
    return this.#about(path, (...file) => hoverAt(new Draft(...file), offset));
  }

  definition(path: string, offset: number): Span | undefined {
    return this.#about(path, (...file) => definitionAt(new Draft(...file), offset));
  }

  permissions(path: string, offset: number): Permissions | undefined {
    return this.#about(path, (...file) => permissionsAt(new Draft(...file), offset));
  }

  completion(path: string, offset: number): Completion | undefined {
    return this.#about(path, (...file) => completionAt(...file, offset));
  }

  outline(path: string): Entry[] {
    return this.#about(path, outlineOf) ?? [];
  }

  #about<Answer>(
    path: string,
    ask: (source: Source, surroundings: Surroundings) => Answer,
  ): Answer | undefined {
    const graph = this.session.graphFrom(path);
    const surroundings = new GraphSurroundings(
      graph,
      graph.locator.at(path),
      path.endsWith(".mzi") ? ".mzi" : ".mz",
    );
    try {
      const source = surroundings.ownFile();
      return source && ask(source, surroundings);
    } catch (error) {
      // The file is past a limit of the compiler, as its diagnostics say.
      if (error instanceof Rejection || isStackOverflow(error)) return undefined;
      throw error;
    }
  }
}
