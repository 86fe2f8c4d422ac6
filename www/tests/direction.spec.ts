import type { Locator } from "@playwright/test";
import { expect, open, panel, run, status, test, typeAtEnd } from "./support/playground";

const [FIRST, SECOND] = ["אב", "גד"];

/** The two names, in the order in which they are first drawn from left to right. */
function drawnOrder(place: Locator): Promise<string[]> {
  return place.evaluate(
    (root, names) => {
      const left = (name: string): number => {
        const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
        while (texts.nextNode()) {
          const at = texts.currentNode.nodeValue?.indexOf(name) ?? -1;
          if (at < 0) continue;
          const range = new Range();
          range.setStart(texts.currentNode, at);
          range.setEnd(texts.currentNode, at + name.length);
          return range.getBoundingClientRect().left;
        }
        throw new Error(`${name} is not drawn`);
      };
      return names.toSorted((one, other) => left(one) - left(other));
    },
    [SECOND, FIRST],
  );
}

test("right-to-left names keep their places, and a comment reads as a sentence", async ({
  page,
}) => {
  await open(page, `# ${FIRST} ${SECOND}\nvars x\n${FIRST} -> ${SECOND}\nf (s x) -> f x\n`);
  const both = new RegExp(`${FIRST}.*${SECOND}`, "s");
  const expectInOrder = async (place: Locator): Promise<void> =>
    expect(await drawnOrder(place.filter({ hasText: both }).last())).toEqual([FIRST, SECOND]);

  expect(await drawnOrder(page.locator(".cm-line").first())).toEqual([SECOND, FIRST]);
  await expectInOrder(page.locator(".cm-line"));
  await expectInOrder(panel(page).locator(".math"));

  await typeAtEnd(page, `g (${FIRST}ה ${SECOND}) -> x`);
  await expect(status(page)).toContainText("error");
  await expectInOrder(page.locator(".cm-line"));

  await open(page, `vars x\n${FIRST} (${SECOND} x) -> x\n`);
  await run(page, `${FIRST} (${SECOND} x)`);
  await expectInOrder(page.locator(".current"));
  await expectInOrder(panel(page).locator("code"));
});
