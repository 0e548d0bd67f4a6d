import type { ComponentChildren, VNode } from "preact";
import { FAMILIES, type Family, splitName } from "../codes";
import type { Binding } from "./address";
import { Choice, Problem, TextBox } from "./controls";

interface Props extends Binding {
  label: string;
  error?: string;
  optional?: boolean;
  families?: Map<string, Family<unknown>>;
  children?: ComponentChildren;
}

export function CodePicker({ label, value, onChange, error, optional, families = FAMILIES, children }: Props): VNode {
  const titles = Object.fromEntries(Array.from(families, ([id, { title }]) => [id, title]));
  const [family, values] = splitName(value);
  const parametersOf = (id: string): Record<string, number> => families.get(id)?.parameters ?? {};
  const keys = Object.keys(parametersOf(family));
  return (
    <fieldset aria-label={`${label} and parameters`}>
      <Choice
        label={label}
        value={family}
        options={optional ? { none: "None", ...titles } : titles}
        onChange={(id) => {
          onChange(`${id}:${Object.values(parametersOf(id)).join()}`);
        }}
      />
      <div class="pair">
        {keys.map((key, i) => (
          <TextBox
            numeric
            label={key}
            value={values.at(i) ?? ""}
            onChange={(text) => {
              onChange(`${family}:${keys.map((_, j) => (i === j ? text.replace(/[,:]/g, " ") : values.at(j))).join()}`);
            }}
          />
        ))}
      </div>
      {children}
      <Problem text={error} />
    </fieldset>
  );
}
