// A button that copies a text. Streamlit's own shows only under a mouse, and from 1.69 on not at all
// where data export is switched off. On http://hostname, page.js supplies navigator.clipboard.

export default function ({ data, parentElement }) {
  const { button, said } = kept(parentElement, () => ({
    button: parentElement.appendChild(make("button", { type: "button" }, "Copy")),
    said: parentElement.appendChild(make("span", { role: "status" })),
  }));
  if (button.text !== data.text) said.textContent = "";
  button.text = data.text;
  button.onclick = () =>
    navigator.clipboard.writeText(data.text).then(
      () => (said.textContent = "Copied."),
      () => (said.textContent = "The browser refused. Select the text, and copy it."),
    );
}
