// The page that shows the tables of a field and of a code, each with the line of JavaScript that makes it.

import * as errata from "errata";
import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { type NamedCode, createCode, hasQuickWeights } from "../codes";
import { attempt, useSettings } from "../ui/address";
import { CodePicker } from "../ui/code-picker";
import { Problem, Scroll, Section, TextBox } from "../ui/controls";
import { Table } from "../ui/table";

const MAX_ORDER = 4096;
const MAX_ARRAY_WORDS = 4096;

function Shown({ title, source, children }: { title: string; source: string; children: ComponentChildren }): VNode {
  return (
    <Section title={title}>
      <p>
        <code>{source}</code>
      </p>
      {children}
    </Section>
  );
}

function fieldTables(orderText: string, modulusText: string): VNode {
  const order = Number(orderText);
  if (!(order <= MAX_ORDER))
    throw new RangeError(`the order must be a prime power up to ${MAX_ORDER}, got "${orderText}"`);
  const modulus = modulusText.trim() ? Number(modulusText) : undefined;
  if (Number.isNaN(modulus))
    throw new RangeError(`the modulus must be a number such as 19 or 0x13, got "${modulusText}"`);
  const field = errata.GF(order, { modulus });
  const cosets = errata.cyclotomicCosets(order - 1, field.characteristic);
  return (
    <>
      <Shown
        title={`The elements of ${field.name}`}
        source={`const field = GF(${order}, { modulus: ${field.modulus} }); elementTable(field)`}
      >
        <Table
          head={["Power", "Integer", "Vector", "Polynomial"]}
          rows={errata.elementTable(field).map((row) => [row.power, row.integer, row.vector, row.polynomial])}
        />
      </Shown>
      <Shown
        title="Cyclotomic cosets"
        source={`cyclotomicCosets(${order - 1}, ${field.characteristic}).map(([i]) => minimalPolynomial(field, field.exp(i)))`}
      >
        <Table
          head={["Powers of α", "Minimal polynomial"]}
          rows={cosets.map((coset) => [coset.join(" "), String(errata.minimalPolynomial(field, field.exp(coset[0])))])}
        />
      </Shown>
    </>
  );
}

function codeTables({ name, code, source }: NamedCode): VNode {
  const array = code.alphabet.order ** code.n <= MAX_ARRAY_WORDS ? errata.standardArray(code) : undefined;
  const matrix = (label: string, value: errata.Matrix): VNode => (
    <Scroll label={label}>
      <pre>{String(value)}</pre>
    </Scroll>
  );
  return (
    <>
      <Shown title={`Generator matrix of ${name}`} source={`const code = ${source}; code.generatorMatrix()`}>
        {matrix("G", code.generatorMatrix())}
      </Shown>
      <Shown title="Parity-check matrix" source="code.parityCheckMatrix()">
        {matrix("H", code.parityCheckMatrix())}
      </Shown>
      <Shown title="Standard array" source="standardArray(code)">
        {array ? (
          <Scroll label="Cosets, each with its leader first">
            <pre>{array.map((row) => row.map((word) => word.join("")).join("  ")).join("\n")}</pre>
          </Scroll>
        ) : (
          <p class="note">
            It has {code.alphabet.order}
            <sup>{code.n}</sup> words, and this page shows at most {MAX_ARRAY_WORDS}.
          </p>
        )}
      </Shown>
      <Shown title="Weight distribution" source="weightDistribution(code)">
        {hasQuickWeights(code) ? (
          <Table
            head={["Weight", "Codewords"]}
            rows={errata.weightDistribution(code).flatMap((words, weight) => (words ? [[weight, String(words)]] : []))}
          />
        ) : (
          <p class="note">The code and its dual both have too many words to count on this page.</p>
        )}
      </Shown>
    </>
  );
}

export function FieldsPage(): VNode {
  const { values, bind } = useSettings({ order: "8", modulus: "", code: "hamming:3" });
  const field = useMemo(() => attempt(() => fieldTables(values.order, values.modulus)), [values.order, values.modulus]);
  const code = useMemo(() => attempt(() => codeTables(createCode(values.code))), [values.code]);
  return (
    <>
      <div class="controls">
        <TextBox numeric label="Order of the field" {...bind("order")} />
        <TextBox label="Modulus (optional)" {...bind("modulus")} />
        <Problem text={field.error} />
        <CodePicker label="Code" {...bind("code")} error={code.error} />
      </div>
      <div class="results">
        {field.value}
        {code.value}
      </div>
    </>
  );
}
