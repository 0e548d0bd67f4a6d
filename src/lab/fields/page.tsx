// The page that shows the tables of a field and of a code, each with the line of JavaScript that makes it.

import * as errata from "errata";
import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { type NamedCode, createCode, hasQuickWeights } from "../codes";
import { attempt, useSettings } from "../ui/address";
import { CodePicker } from "../ui/code-picker";
import { Problem, Section, TextBox } from "../ui/controls";
import { Formula } from "../ui/formula";
import { Lines, Table } from "../ui/table";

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

function modulusOf({ modulus, characteristic, degree }: errata.Field): string {
  if (degree === 1) return String(characteristic);
  const digits = Array.from(
    { length: degree + 1 },
    (_, i) => Math.floor(modulus / characteristic ** i) % characteristic,
  );
  return String(new errata.Polynomial(errata.GF(characteristic), digits));
}

function readField(orderText: string, modulusText: string): errata.Field {
  const order = Number(orderText);
  if (!(order <= MAX_ORDER))
    throw new RangeError(`the order must be a prime power up to ${MAX_ORDER}, got "${orderText}"`);
  const modulus = modulusText.trim() ? Number(modulusText) : undefined;
  if (!Number.isNaN(modulus)) return errata.GF(order, { modulus });
  const p = errata.GF(order).characteristic;
  const polynomial = attempt(() => errata.Polynomial.parse(errata.GF(p), modulusText)).value;
  if (!polynomial || polynomial.degree > 16)
    throw new RangeError(`the modulus must be like 19, 0x13 or x^4+x+1, got "${modulusText}"`);
  return errata.GF(order, {
    modulus: [...polynomial.coefficients].reduceRight((value, digit) => value * p + digit, 0),
  });
}

function fieldTables(field: errata.Field): VNode {
  const { order } = field;
  const cosets = errata.cyclotomicCosets(order - 1, field.characteristic);
  return (
    <>
      <Shown
        title={`The elements of ${field.name}`}
        source={`const field = GF(${order}, { modulus: ${field.modulus} }); elementTable(field)`}
      >
        <p>
          An element is a polynomial of degree below {field.degree}, and products are taken modulo{" "}
          <Formula text={modulusOf(field)} />. Every element but 0 is a power of α, which is {field.primitiveElement}.
        </p>
        <Table
          formulas
          head={["Power", "Integer", "Vector", "Polynomial"]}
          rows={errata.elementTable(field).map((row) => [row.power, row.integer, row.vector, row.polynomial])}
        />
      </Shown>
      <Shown
        title="Cyclotomic cosets"
        source={`cyclotomicCosets(${order - 1}, ${field.characteristic}).map(([i]) => minimalPolynomial(field, field.exp(i)))`}
      >
        <p>
          The powers of α in one row are the roots of one polynomial over GF({field.characteristic}). A BCH code's
          generator is a product of these.
        </p>
        <Table
          formulas
          head={["Powers of α", "Minimal polynomial"]}
          rows={cosets.map((coset) => [coset.join(" "), String(errata.minimalPolynomial(field, field.exp(coset[0])))])}
        />
      </Shown>
    </>
  );
}

function codeTables({ name, code, source }: NamedCode, shown: errata.Field | undefined): VNode {
  const array = code.alphabet.order ** code.n <= MAX_ARRAY_WORDS ? errata.standardArray(code) : undefined;
  // A symbol of two digits or more must stand apart from the next.
  const isWide = code.alphabet.order > 10;
  const width = String(code.alphabet.order - 1).length;
  const textOf = (word: errata.Symbols): string =>
    Array.from(word, (symbol) => String(symbol).padStart(width)).join(isWide ? " " : "");
  const matrix = (label: string, value: errata.Matrix): VNode => (
    <Lines label={label} rows={String(value).split("\n")} />
  );
  const own = code instanceof errata.BCH ? code.field : undefined;
  const isShown = own?.order === shown?.order && own?.modulus === shown?.modulus;
  return (
    <>
      <Shown title={`Generator matrix of ${name}`} source={`const code = ${source}; code.generatorMatrix()`}>
        <p>
          A codeword is the message times this matrix. {own && isShown && `The code is built on the field above.`}
          {own && !isShown && (
            <>
              The code is not built on the field above, but on {own.name} with the modulus {own.modulus}, which is{" "}
              <Formula text={modulusOf(own)} />.
            </>
          )}
        </p>
        {matrix("G", code.generatorMatrix())}
      </Shown>
      <Shown title="Parity-check matrix" source="code.parityCheckMatrix()">
        <p>A word is a codeword exactly when its product with each row is zero.</p>
        {matrix("H", code.parityCheckMatrix())}
      </Shown>
      <Shown title="Standard array" source="standardArray(code)">
        {array ? (
          <>
            <p>
              The first row has the codewords. Any other word is decoded to the top of its column, and its error is the
              first word of its row.
            </p>
            <Lines
              label="Cosets, each with its leader first"
              rows={array.map((row) => row.map((word) => textOf(word)).join(isWide ? " | " : "  "))}
            />
          </>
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
            formulas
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
  const field = useMemo(() => attempt(() => readField(values.order, values.modulus)), [values.order, values.modulus]);
  const tables = useMemo(() => field.value && fieldTables(field.value), [field]);
  const code = useMemo(
    () => field.value && attempt(() => codeTables(createCode(values.code, field.value), field.value)),
    [values.code, field],
  );
  return (
    <>
      <div class="controls">
        <TextBox numeric label="Order of the field" {...bind("order")} />
        <TextBox label="Modulus (optional)" {...bind("modulus")} />
        <Problem text={field.error} />
        <CodePicker label="Code" {...bind("code")} error={code?.error} />
      </div>
      <div class="results">
        {tables}
        {code?.value}
      </div>
    </>
  );
}
