// This is SNAP-1, not the 16K-node design with custom chips. PEs fill clusters of four or five in
// order, and a cluster's memory serves one message at a time. Between clusters a message is stored
// and forwarded over a 4-ary hypercube, with one outlet for each cluster and dimension. A broadcast
// that leaves its cluster takes the controller's bus.
import { MICROSECONDS, type NumberRules } from "../numbers.js";
import type { Parcel } from "../simulator/parcel.js";
import {
  type Fabric,
  type Interconnect,
  type InterconnectKind,
  Resources,
} from "./interconnect.js";

const NUMBERS: NumberRules = {
  "cluster.size": { unit: "PEs", meaning: "mean size of a cluster", least: 1 },
  "cluster.word": { unit: MICROSECONDS, meaning: "one word through a cluster's shared memory" },
  "cube.radix": {
    unit: "clusters",
    meaning: "clusters along one dimension of the hypercube",
    least: 2,
    most: 64,
    whole: true,
  },
  "cube.setup": { unit: MICROSECONDS, meaning: "routing a message at one hop" },
  "cube.word": { unit: MICROSECONDS, meaning: "one word over one hop" },
  "controller.setup": { unit: MICROSECONDS, meaning: "starting a broadcast" },
  "controller.word": { unit: MICROSECONDS, meaning: "one word on the controller's bus" },
};

/** SNAP: shared memory inside a cluster, a hypercube between clusters, and a broadcast bus. */
class Clusters implements Interconnect {
  private readonly clusterSize: number;
  private readonly radix: number;
  private readonly dimensions: number = 1;
  private readonly memoryWord: number;
  private readonly hopSetup: number;
  private readonly hopWord: number;
  private readonly broadcastSetup: number;
  private readonly broadcastWord: number;
  private readonly memories: Resources;
  /** One for each cluster and dimension. */
  private readonly outlets: Resources;
  private readonly controller = new Resources(1);

  constructor(private readonly fabric: Fabric) {
    this.clusterSize = fabric.machine.numbers["cluster.size"].value;
    this.radix = fabric.machine.numbers["cube.radix"].value;
    this.memoryWord = fabric.seconds("cluster.word");
    this.hopSetup = fabric.seconds("cube.setup");
    this.hopWord = fabric.seconds("cube.word");
    this.broadcastSetup = fabric.seconds("controller.setup");
    this.broadcastWord = fabric.seconds("controller.word");
    const clusters = this.clusterOf(fabric.size - 1) + 1;
    while (this.radix ** this.dimensions < clusters) this.dimensions++;
    this.memories = new Resources(clusters);
    this.outlets = new Resources(this.radix ** this.dimensions * this.dimensions);
  }

  carry(parcel: Parcel): void {
    const { fabric } = this;
    const home = this.clusterOf(parcel.from);
    if (!parcel.isBroadcast || parcel.to.every((to) => this.clusterOf(to) === home)) {
      this.forward(parcel, home);
      return;
    }
    const seconds = this.broadcastSetup + parcel.words * this.broadcastWord;
    this.arriveAt(this.controller.use(0, fabric.now, seconds), parcel);
  }

  private clusterOf(rank: number): number {
    return Math.floor(rank / this.clusterSize);
  }

  /** Each hop puts one digit of the cluster's number right, and the parcel is stored between. */
  private forward(parcel: Parcel, cluster: number): void {
    const { fabric, radix } = this;
    const goal = this.clusterOf(parcel.to[0]);
    for (let dimension = 0, place = 1; dimension < this.dimensions; dimension++, place *= radix) {
      const gap = (Math.floor(goal / place) % radix) - (Math.floor(cluster / place) % radix);
      if (gap === 0) continue;
      const seconds = this.hopSetup + parcel.words * this.hopWord;
      const end = this.outlets.use(cluster * this.dimensions + dimension, fabric.now, seconds);
      fabric.at(end, () => this.forward(parcel, cluster + gap * place));
      return;
    }
    this.arriveAt(this.memories.use(goal, fabric.now, parcel.words * this.memoryWord), parcel);
  }

  private arriveAt(time: number, parcel: Parcel): void {
    this.fabric.at(time, () => {
      for (let index = 0; index < parcel.to.length; index++) this.fabric.arrive(parcel, index);
    });
  }
}

export const CLUSTERS: InterconnectKind = { numbers: NUMBERS, medium: "links", Model: Clusters };
