// Furuya's claims about shared memory. Every curve of the thesis is lost, and most parameters, so
// each check holds a claim in words against a set-up of our own.
import type { PublishedResult } from "../../../support/published.js";
import { buffers, memories, priorities, utilisation } from "./bus-model.js";
import { fft } from "./fft.js";
import { monitors } from "./monitors.js";
import { multiRead } from "./multi-read.js";

const COMMON = { paper: "Furuya on shared-memory multiprocessors", basis: "forecast" } as const;

export const RESULTS: PublishedResult[] = [
  {
    ...COMMON,
    id: "furuya-buffers",
    title: "Write buffers",
    source: "Furuya, section 3.2.4.1",
    claim:
      "On 8 processors, write buffers of a few entries cut the chance of overflow to about one in a million, unless writes far outnumber reads.",
    effort: 1,
    reproduce: buffers,
  },
  {
    ...COMMON,
    id: "furuya-memories",
    title: "How many memories",
    source: "Furuya, section 3.2.4.2",
    claim: "If a memory access takes RM bus transfers, about RM memories are the sensible number.",
    reproduce: memories,
  },
  {
    ...COMMON,
    id: "furuya-utilisation",
    title: "A memory that is 70% busy",
    source: "Furuya, section 3.2.4.2",
    claim: "A resource that is 70% busy costs far less than an unbounded queue predicts.",
    reproduce: utilisation,
  },
  {
    ...COMMON,
    id: "furuya-priorities",
    title: "Priorities on the bus",
    source: "Furuya, section 3.2.4.3",
    claim: "Giving one of two groups of processors priority matters only near saturation.",
    reproduce: priorities,
  },
  {
    ...COMMON,
    id: "furuya-fft",
    title: "An FFT in shared memory",
    source: "Furuya, section 3.3.4",
    claim:
      "A 1,024-point FFT runs efficiently on up to about 8 processors, and a memory that is 70% busy does it little harm.",
    effort: 1,
    reproduce: fft,
  },
  {
    ...COMMON,
    id: "furuya-monitors",
    title: "A pipeline of monitors",
    source: "Furuya, section 4.2.4",
    claim:
      "Processes that use monitors with α = 0.1 run well on 10 processors, α = 0.5 needs another design, and below 50% use of the memory waiting is negligible.",
    effort: 1,
    reproduce: monitors,
  },
  {
    ...COMMON,
    id: "furuya-multi-read",
    title: "Processors for each write bus",
    source: "Furuya, section 5.4",
    claim:
      "With a copy of the memory for each, one write bus supports about 8 processors if writes are frequent, and 16 if they are rare.",
    effort: 1,
    reproduce: multiRead,
  },
];
