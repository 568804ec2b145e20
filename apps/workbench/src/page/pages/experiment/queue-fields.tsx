import { decodeUrlPart } from "@mlee/core-data/text";
import { type ReactNode, type RefObject, useState } from "react";
import { Field, SelectField, TextField } from "../../components/fields.tsx";

export const NO_QUEUE = { isUsed: false, address: "", user: "" };

type QueueSettings = typeof NO_QUEUE;

const PLACES = [
  { value: "local", label: "This machine" },
  { value: "queue", label: "The workers of a queue" },
] as const;

/** As in redis-cli, a login without a colon is a password. */
const WITH_LOGIN = /^(?<scheme>\s*\w+:\/\/)?(?:(?<user>[^:]*):)?(?<secret>.*)@(?<rest>[^@]*)$/s;
/** What cannot be the start of a login that is still being typed. */
const WITHOUT_LOGIN = /^rediss?:\/\/(?:[\w.-]+|\[[\da-f:.]+\])(?::\d{1,5})?(?:\/\d*)?(?:\?.*)?$/i;

interface QueueFieldsProps {
  readonly queue: QueueSettings;
  onChange(queue: QueueSettings): void;
  /** The password stays in its field. React would copy a controlled value into the document. */
  readonly password: RefObject<HTMLInputElement | null>;
}

export function QueueFields({ queue, onChange, password }: QueueFieldsProps): ReactNode {
  // An address is handed on, and so stored, only when it is seen to hold no login.
  const [typed, setTyped] = useState(queue.address);
  const changeAddress = (text: string): void => {
    const { scheme = "", user = "", secret, rest } = WITH_LOGIN.exec(text)?.groups ?? {};
    const address = secret === undefined ? text : scheme + rest;
    if (secret !== undefined && password.current !== null) password.current.value = decodeUrlPart(secret);
    setTyped(address);
    onChange({
      ...queue,
      address: WITHOUT_LOGIN.test(address.trim()) ? address : "",
      user: secret === undefined ? queue.user : decodeUrlPart(user),
    });
  };
  return (
    <>
      <SelectField
        label="Run on"
        choices={PLACES}
        value={queue.isUsed ? "queue" : "local"}
        onChange={(place) => onChange({ ...queue, isUsed: place === "queue" })}
      />
      {queue.isUsed && (
        <>
          <TextField
            label="Redis address"
            required
            placeholder="redis://HOST:6379"
            hint="Start mlee worker --queue with it on each machine."
            value={typed}
            onChange={changeAddress}
          />
          <div className="field-grid">
            <TextField label="User" value={queue.user} onChange={(user) => onChange({ ...queue, user })} />
            <Field label="Password">
              {(ids) => <input {...ids} ref={password} type="password" autoComplete="off" />}
            </Field>
          </div>
        </>
      )}
    </>
  );
}
