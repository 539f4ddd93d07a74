import type { Format, Problem, UnreadReason } from "@partwise/contracts";

/** A format that must be unpacked or decrypted. It is reported as a problem if no extractor accepts it. */
interface KnownContainer extends Format {
  readonly name: string;
  readonly problem: UnreadReason;
}

function container(name: string, mediaType: string, magics: readonly string[], offset = 0): KnownContainer {
  return { name, mediaType, problem: "unsupported", signatures: magics.map((magic) => ({ magic, offset })) };
}

function encrypted(name: string, mediaType: string, magics: readonly string[]): KnownContainer {
  return { ...container(name, mediaType, magics), problem: "encrypted" };
}

export const KNOWN_CONTAINERS: readonly KnownContainer[] = [
  container("zip archive", "application/zip", ["PK\x03\x04"]),
  container("tar archive", "application/x-tar", ["ustar\0", "ustar  \0"], 257),
  container("gzip file", "application/gzip", ["\x1f\x8b\x08"]),
  container("bzip2 file", "application/x-bzip2", ["1AY&SY"], 4),
  container("xz file", "application/x-xz", ["\xfd7zXZ\0"]),
  container("Zstandard file", "application/zstd", ["\x28\xb5\x2f\xfd"]),
  container("LZ4 file", "application/x-lz4", ["\x04\x22\x4d\x18"]),
  container("lzip file", "application/x-lzip", ["LZIP\x01"]),
  container("Unix compress file", "application/x-compress", ["\x1f\x9d\x90"]),
  container("7z archive", "application/x-7z-compressed", ["7z\xbc\xaf\x27\x1c"]),
  container("RAR archive", "application/vnd.rar", ["Rar!\x1a\x07"]),
  container("ar archive", "application/x-archive", ["!<arch>\n"]),
  container("cabinet archive", "application/vnd.ms-cab-compressed", ["MSCF\0\0\0\0"]),
  container("xar archive", "application/x-xar", ["xar!\0"]),
  container("RPM package", "application/x-rpm", ["\xed\xab\xee\xdb"]),
  container("SquashFS image", "application/vnd.squashfs", ["hsqs"]),
  container("ISO disc image", "application/x-iso9660-image", ["\x01CD001"], 32768),
  container("QEMU disk image", "application/x-qemu-disk", ["QFI\xfb"]),
  container("Parquet file", "application/vnd.apache.parquet", ["PAR1\x15"]),
  // Its columns are stored with nothing between them, so a search of its strings misses tokens.
  container("SQLite database", "application/vnd.sqlite3", ["SQLite format 3\0"]),
  container("Git pack", "application/x-git-pack", ["PACK\0\0\0\x02"]),
  container("PDF document", "application/pdf", ["%PDF-1.", "%PDF-2."]),
  container("old Office or other OLE file", "application/x-ole-storage", [
    "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
  ]),
  container("Outlook mailbox", "application/vnd.ms-outlook-pst", ["!BDN"]),
  container("TNEF attachment", "application/vnd.ms-tnef", ["\x78\x9f\x3e\x22"]),
  encrypted("OpenSSL file", "application/x-openssl-encrypted", ["Salted__"]),
  encrypted("age file", "application/x-age-encrypted", ["age-encryption.org/v1\n"]),
  encrypted("PGP message", "application/pgp-encrypted", [
    "-----BEGIN PGP MESSAGE-----",
    "\x8c\x0d\x04",
    "\x85\x01\x0c\x03",
    "\x85\x01\x8c\x03",
    "\x85\x02\x0c\x03",
    "\x84\x5e\x03",
  ]),
  encrypted("KeePass database", "application/x-keepass", ["\x03\xd9\xa2\x9a"]),
  encrypted("LUKS volume", "application/x-luks", ["LUKS\xba\xbe"]),
];

/** The problem to report for a part that no extractor accepts, if its type is a known container. */
export function unopenedProblem(mediaType: string, path: readonly string[]): Problem | undefined {
  const known = KNOWN_CONTAINERS.find((container) => container.mediaType === mediaType);
  if (!known) return undefined;

  const message =
    known.problem === "encrypted"
      ? `this ${known.name} is encrypted; decrypt it to scan it`
      : `no plugin opens this ${known.name}; unpack or convert it, or add an extractor for ${mediaType}`;
  return { code: known.problem, path, message };
}
