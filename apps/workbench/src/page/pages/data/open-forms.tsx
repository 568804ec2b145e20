// A form for each kind of source.

import type { Reading } from "@mlee/jobs";
import { type ReactNode, useRef, useState } from "react";
import { AlgorithmField } from "../../components/algorithm/algorithm-field.tsx";
import { Button } from "../../components/button.tsx";
import { Field, Form, Input, TextField } from "../../components/fields.tsx";
import { FileBrowser } from "../../components/file-picker.tsx";
import { ProblemNote } from "../../components/messages.tsx";
import { upload } from "../../server/api.ts";
import { useProblem } from "../../server/hooks.ts";
import { useStored } from "../../use-stored.ts";
import { mainFileOf } from "./drop-zone.tsx";
import type { SourceRequest } from "./examples.tsx";
import { ReadSettings } from "./read-settings.tsx";

interface FormProps {
  onOpen(source: SourceRequest): void;
}

export function FileForm({ onOpen }: FormProps): ReactNode {
  const [path, setPath] = useState("");
  const [flags, setFlags] = useState<Reading>({});
  const [problem, watch] = useProblem();
  const chooser = useRef<HTMLInputElement>(null);
  const load = async (file: string | File[]): Promise<void> => {
    const location = typeof file === "string" ? file : mainFileOf(await upload(file));
    setPath(location);
    onOpen({ kind: "location", location, flags });
  };
  const open = (file: string | File[]): void => watch(load(file));
  return (
    <div className="stack">
      <FileBrowser onPick={open} />
      <Form onSubmit={() => open(path)}>
        <div className="row">
          <Input
            className="grow"
            aria-label="Path"
            placeholder="Or type the path of a file, or of a folder of texts"
            required
            value={path}
            onChange={setPath}
          />
          <Button type="submit">Open</Button>
          <Button onClick={() => chooser.current?.click()}>Upload…</Button>
          <input
            ref={chooser}
            type="file"
            multiple
            hidden
            onChange={({ target }) => target.files?.length && open([...target.files])}
          />
        </div>
        <ReadSettings flags={flags} onChange={setFlags} />
      </Form>
      <ProblemNote problem={problem} />
    </div>
  );
}

/** URLs may hold passwords, so the browser is not given them to store. */
export function UrlForm({ onOpen }: FormProps): ReactNode {
  const [location, setLocation] = useState("");
  const [flags, setFlags] = useState<Reading>({});
  return (
    <Form submit="Open" onSubmit={() => onOpen({ kind: "location", location: location.trim(), flags })}>
      <TextField
        label="Address"
        type="url"
        required
        placeholder="https://example.org/sales.csv"
        value={location}
        onChange={setLocation}
      />
      <ReadSettings flags={flags} onChange={setFlags} />
    </Form>
  );
}

export function DatabaseForm({ onOpen }: FormProps): ReactNode {
  const [location, setLocation] = useState("");
  const [password, setPassword] = useState("");
  const [table, setTable] = useStored("data.database.table", "");
  const [query, setQuery] = useStored("data.database.query", "");
  const flags = query.trim() === "" ? { table: table || undefined } : { query };
  return (
    <Form submit="Open" onSubmit={() => onOpen({ kind: "location", location: location.trim(), flags, password })}>
      <TextField
        label="Database URL"
        required
        value={location}
        onChange={setLocation}
        hint="sqlite:shop.db, postgresql://user@host/shop or mysql://user@host/shop"
      />
      <div className="field-grid">
        <TextField
          label="Password"
          type="password"
          value={password}
          onChange={setPassword}
          hint="Used once, and not kept"
        />
        <TextField label="Table" value={table} onChange={setTable} hint="Not needed if there is only one" />
      </div>
      <Field label="Query" hint="In place of a table. Give it an ORDER BY, so that the folds are repeatable.">
        {(ids) => (
          <textarea
            {...ids}
            className="spec"
            rows={3}
            spellCheck={false}
            value={query}
            onChange={(event) => setQuery(event.target.value)}
          />
        )}
      </Field>
    </Form>
  );
}

export function GeneratorForm({ onOpen }: FormProps): ReactNode {
  const [spec, setSpec] = useStored("data.generator", "blobs rows=1000");
  return (
    <Form submit="Generate" onSubmit={() => onOpen({ kind: "generator", spec })}>
      <AlgorithmField kind="generator" label="Generator" spec={spec} onChange={setSpec} forTable={false} />
    </Form>
  );
}
