import type { ReactNode } from "react";
import { useSession } from "../api/token.js";
import { Layout } from "./layout.js";
import { SignIn } from "./sign-in.js";

/** The console, or the sign-in form. */
export function App(): ReactNode {
  const { token, wasRefused = false } = useSession();
  return token ? <Layout key={token} /> : <SignIn wasRefused={wasRefused} />;
}
