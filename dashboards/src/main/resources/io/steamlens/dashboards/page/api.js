// The service's JSON API.

export const address = (route, parameters = {}) =>
  `api/${route}?${new URLSearchParams(Object.entries(parameters).flatMap(([key, value]) => [value].flat().map(one => [key, one])))}`;

export async function get(route, parameters) {
  return answerOf(await fetch(address(route, parameters), {signal: AbortSignal.timeout(10000)}));
}

export async function post(route, body) {
  return answerOf(
    await fetch(`api/${route}`, {
      method: 'POST',
      headers: {'Content-Type': 'application/json'},
      body: JSON.stringify(body),
    }),
  );
}

async function answerOf(response) {
  const answer = await response.json();
  if (!response.ok) {
    throw new Error(answer.error);
  }
  return answer;
}
