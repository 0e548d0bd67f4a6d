import type { ComponentChildren, VNode } from "preact";

interface Props {
  label: string;
  multiple?: boolean;
  onChoose: (files: File[]) => void;
  onDrop: (transfer: DataTransfer) => void;
  children?: ComponentChildren;
}

/** A place to drop files on, with an input for those who would rather choose. */
export function Drop({ label, multiple, onChoose, onDrop, children }: Props): VNode {
  return (
    <div
      class="drop"
      onDragOver={(event) => {
        event.preventDefault();
      }}
      onDrop={(event) => {
        event.preventDefault();
        if (event.dataTransfer) onDrop(event.dataTransfer);
      }}
    >
      <FileInput {...{ label, multiple, onChoose }} />
      {children}
    </div>
  );
}

export function FileInput({
  label,
  multiple,
  isFolder,
  onChoose,
}: Omit<Props, "onDrop"> & { isFolder?: boolean }): VNode {
  return (
    <label>
      {label}
      <input
        type="file"
        multiple={multiple}
        {...(isFolder && { webkitdirectory: true })}
        onChange={({ currentTarget }) => {
          onChoose([...(currentTarget.files ?? [])]);
          currentTarget.value = "";
        }}
      />
    </label>
  );
}
