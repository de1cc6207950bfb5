// The few calls of the system's MPI that a rank makes, through koffi.
import { createRequire } from "node:module";
import { join } from "node:path";
import { InputError, messageOf } from "../../support/errors.js";
import { INSTALL_KOFFI, INSTALL_MPI } from "./requirements.js";

// koffi is optional, so the build cannot lean on its own types.
type Call = (...args: unknown[]) => number;
interface SharedLibrary {
  func(name: string, result: string, parameters: string[]): Call;
  symbol(name: string): unknown;
}
interface Koffi {
  load(file: string, options: { global: boolean }): SharedLibrary;
}

/** What mpi.h says, in which the two families of MPI differ. */
interface Abi {
  /** The C type of a communicator or a datatype. */
  handle: string;
  world: unknown;
  byte: unknown;
  anySource: number;
}

interface Family {
  files: readonly string[];
  /** Its launchers set one of these for each rank. */
  variables: readonly string[];
}

const FAMILIES: readonly Family[] = [
  { files: ["libmpi.so.40", "libmpi.40.dylib"], variables: ["OMPI_COMM_WORLD_RANK"] },
  { files: ["libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib"], variables: ["PMI_RANK"] },
];

const MPICH_ABI: Abi = { handle: "int", world: 0x44000000, byte: 0x4c00010d, anySource: -2 };

/** Open MPI's handles are the addresses of its own variables, which MPICH does not have. */
function abiOf(library: SharedLibrary): Abi {
  try {
    const world = library.symbol("ompi_mpi_comm_world");
    return { handle: "void *", world, byte: library.symbol("ompi_mpi_byte"), anySource: -1 };
  } catch {
    return MPICH_ABI;
  }
}

/** The library that goes with the launcher: first in the launcher's own installation. */
function libraryFiles(folder: string | undefined): string[] {
  const { env } = process;
  if (env.TWINLAB_MPI_LIBRARY) return [env.TWINLAB_MPI_LIBRARY];
  const family = FAMILIES.find(({ variables }) => variables.some((name) => name in env));
  const files = family?.files ?? FAMILIES.flatMap((each) => each.files);
  return [...(folder ? files.map((file) => join(folder, file)) : []), ...files];
}

function loadLibrary(folder: string | undefined): SharedLibrary {
  let koffi: Koffi;
  try {
    koffi = createRequire(import.meta.url)("koffi");
  } catch (error) {
    throw new InputError(`${INSTALL_KOFFI} (${messageOf(error).split("\n")[0]})`);
  }
  // UCX tries out its memory hooks by moving the heap's end, which crashes if another thread allocates.
  process.env.UCX_MEM_EVENTS ??= "no";
  const files = libraryFiles(folder);
  let cause = "";
  for (const file of files) {
    try {
      // Open MPI's plug-ins look for its symbols among the global ones.
      return koffi.load(file, { global: true });
    } catch (error) {
      cause = messageOf(error);
    }
  }
  throw new InputError(
    `No MPI library could be loaded. Set TWINLAB_MPI_LIBRARY to the one that goes with your launcher. ${INSTALL_MPI}\nTried ${files.join(", ")}. ${cause}`,
  );
}

/** Holds an MPI_Request, which is an int or a pointer. */
export type Request = Int32Array;

/** Outside V8's heap, where nothing moves. */
const integers = (count: number): Int32Array => new Int32Array(new ArrayBuffer(4 * count));

export const newRequest = (): Request => integers(2);

/** All frames have the same MPI tag, and so keep their order. */
const TAG = 0;
/** MPICH's MPI_MAX_LIBRARY_VERSION_STRING, which is the larger. */
const VERSION_BYTES = 8192;

/** MPI_COMM_WORLD, for messages of bytes. An error in a call ends the job, as is MPI's default. */
export class Mpi {
  readonly rank: number;
  readonly size: number;
  private readonly library: SharedLibrary;
  private readonly abi: Abi;
  private readonly isend: Call;
  private readonly test: Call;
  readonly restart: (request: Request) => void;
  private readonly flag: Int32Array = integers(1);
  /** Room for either family's MPI_Status. It is never read: a frame says who sent it. */
  private readonly status: Int32Array = integers(16);

  /** Joins the job. `folder` may hold the library. */
  constructor(folder: string | undefined) {
    this.library = loadLibrary(folder);
    this.abi = abiOf(this.library);
    this.isend = this.declare("MPI_Isend", "pihiihp");
    this.test = this.declare("MPI_Test", "ppp");
    this.restart = this.declare("MPI_Start", "p");
    this.declare("MPI_Init", "pp")(null, null);
    [this.rank, this.size] = ["MPI_Comm_rank", "MPI_Comm_size"].map((name) => {
      this.declare(name, "hp")(this.abi.world, this.flag);
      return this.flag[0];
    });
  }

  /** Such as "MPICH 4.0.2" or "Open MPI v4.1.4". */
  version(): string {
    const text = Buffer.alloc(VERSION_BYTES);
    this.declare("MPI_Get_library_version", "pp")(text, this.flag);
    const [first] = text.toString("utf8", 0, text.indexOf(0)).split(/[,\n]/);
    return first.replace("Version:", "").replace(/\s+/g, " ").trim();
  }

  /** `data` must stay as it is, and alive, until the request is done. */
  send(data: Int32Array, bytes: number, to: number, request: Request): void {
    this.isend(data, bytes, this.abi.byte, to, TAG, this.abi.world, request);
  }

  /** A receive from any rank, which `restart` repeats. */
  receiveInto(buffer: Int32Array): Request {
    const { byte, anySource, world } = this.abi;
    const request = newRequest();
    const init = this.declare("MPI_Recv_init", "pihiihp");
    init(buffer, buffer.byteLength, byte, anySource, TAG, world, request);
    this.restart(request);
    return request;
  }

  /** Also lets MPI move its messages on. */
  isDone(request: Request): boolean {
    this.test(request, this.flag, this.status);
    return this.flag[0] !== 0;
  }

  /** Every rank's bytes, one after the other. All must bring equally many. */
  allGather(own: Buffer): Buffer {
    const { byte, world } = this.abi;
    const all = Buffer.alloc(own.length * this.size);
    this.declare("MPI_Allgather", "pihpihh")(own, own.length, byte, all, own.length, byte, world);
    return all;
  }

  /** Done once every rank has called this. */
  startBarrier(): Request {
    const request = newRequest();
    this.declare("MPI_Ibarrier", "hp")(this.abi.world, request);
    return request;
  }

  finalize(receive: Request): void {
    this.declare("MPI_Cancel", "p")(receive);
    while (!this.isDone(receive));
    this.declare("MPI_Request_free", "p")(receive);
    this.declare("MPI_Finalize", "")();
  }

  /** Each letter is a parameter: a pointer, an int or a handle. */
  private declare(name: string, letters: string): Call {
    const types: Record<string, string> = { p: "void *", i: "int", h: this.abi.handle };
    const parameters = [...letters].map((letter) => types[letter]);
    return this.library.func(name, "int", parameters);
  }
}
