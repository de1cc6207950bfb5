// A user's CommonJS program, with facts typed by its own interfaces. See consumer.mts.
import library = require("twinlab/rules");

interface Order {
  zip: string;
  paid: boolean;
  due?: Date;
  buyer: { name: string; tier: string | null };
}
interface Facts {
  order: Order;
  hold: { zip: string };
}

const TEXT = `(literalize order zip paid due buyer.name buyer.tier) (literalize hold zip)
  (p unpaid (order ^paid false ^zip <z>) --> (make hold ^zip <z>))`;

async function main(): Promise<void> {
  const session = (await library.compileRules<Facts>(TEXT)).session();
  const given: Order = { zip: "02134", paid: true, buyer: { name: "Ann", tier: null } };
  const order = session.make("order", given);
  session.modify(order, { paid: false, buyer: { tier: "gold" } });
  await session.runAsync({ threads: 2 });
  const zip: string = session.elements("hold")[0].attributes.zip;
  const names = session
    .elements()
    .map((one) => (one.class === "order" ? one.attributes.buyer.name : ""));
  if (zip !== "02134" || names[0] !== "Ann")
    throw new Error("twinlab/rules does not work through require.");

  // An untyped session takes an interface too.
  (await library.compileRules(TEXT)).session().make("order", given);
}

/** Never called. Each line would compile if the types had been lost. */
export function mistakes(session: library.Session<Facts>, order: library.Handle<Order>): void {
  // @ts-expect-error No such class.
  session.make("orders");
  // @ts-expect-error A zip is a string.
  session.make("hold", { zip: 2134 });
  // @ts-expect-error No such attribute.
  session.modify(order, { payed: true });
  // @ts-expect-error A hold has no buyer.
  session.elements("hold")[0].attributes.buyer;
}

main();
