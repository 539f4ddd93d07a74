import type { Member, Unread } from "@partwise/contracts";

/** Turns a failure in one section of a document into a problem, so that the other sections are still read. */
export async function* catchDamage(
  name: string,
  section: AsyncIterable<Member | Unread>,
): AsyncGenerator<Member | Unread> {
  try {
    yield* section;
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    yield { name, problem: "corrupt", message: `This part of the PDF is damaged: ${cause}` };
  }
}
