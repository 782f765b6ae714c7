// A real OpenID provider on loopback. Whoever signs in has the role that they give as their name.
// usage: node provider.mjs PORT REDIRECT_URI CLIENT_SECRET
import { createServer } from "node:http";
import Provider from "oidc-provider";

const [port, redirect, secret] = process.argv.slice(2);
const provider = new Provider(`http://127.0.0.1:${port}`, {
  clients: [{ client_id: "longevity", client_secret: secret, redirect_uris: [redirect] }],
  cookies: { keys: [secret] },
  claims: { openid: ["sub"], profile: ["preferred_username", "roles", "groups"] },
  conformIdTokenClaims: false,
  features: { devInteractions: { enabled: false } },
  findAccount: (_, sub) => ({
    accountId: sub,
    // More groups than a cookie could hold.
    claims: () => ({ sub, preferred_username: `${sub}@fund.example`, roles: [sub], groups: "g".repeat(6000) }),
  }),
});

async function interact(request, response) {
  const name = new URL(request.url, provider.issuer).searchParams.get("login");
  if (!name) {
    response.setHeader("Content-Type", "text/html");
    response.end('<link rel="icon" href="data:,"><form><label>Who are you?<input name="login"></label></form>');
    return;
  }
  const grant = new provider.Grant({ accountId: name, clientId: "longevity" });
  grant.addOIDCScope("openid profile");
  const result = { login: { accountId: name }, consent: { grantId: await grant.save() } };
  await provider.interactionFinished(request, response, result);
}

const protocol = provider.callback();
createServer((request, response) =>
  request.url.startsWith("/interaction/") ? interact(request, response) : protocol(request, response),
).listen(port, "127.0.0.1");
