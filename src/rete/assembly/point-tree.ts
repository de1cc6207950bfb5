// Finds, among the points of one group, those with x and y at most two limits. Any two order tests
// can be put that way. It is a treap on group and x, in which each subtree knows its least y and rank.
import { mix } from "./buckets";
import { allocate, destroy, exists, List, none } from "./heap";

@unmanaged
class Point {
  left: Point;
  right: Point;
  group: i32;
  /** Orders points with the same group and x, and differs between them. */
  rank: i32;
  leastRank: i32;
  priority: u32;
  item: usize;
  x: f64;
  y: f64;
  leastY: f64;

  @inline isAfter(group: i32, x: f64, rank: i32): bool {
    if (this.group !== group) return this.group > group;
    return this.x !== x ? this.x > x : this.rank > rank;
  }

  @inline include(y: f64, rank: i32): void {
    if (y < this.leastY) this.leastY = y;
    if (rank < this.leastRank) this.leastRank = rank;
  }

  @inline updated(): Point {
    this.leastY = this.y;
    this.leastRank = this.rank;
    if (exists(this.left)) this.include(this.left.leastY, this.left.leastRank);
    if (exists(this.right)) this.include(this.right.leastY, this.right.leastRank);
    return this;
  }
}

function withPoint(top: Point, point: Point): Point {
  if (!exists(top)) return point;
  top.include(point.y, point.rank);
  const goesLeft = top.isAfter(point.group, point.x, point.rank);
  const child = withPoint(goesLeft ? top.left : top.right, point);
  const rises = child.priority > top.priority;
  if (goesLeft) top.left = rises ? child.right : child;
  else top.right = rises ? child.left : child;
  if (!rises) return top;
  if (goesLeft) child.right = top.updated();
  else child.left = top.updated();
  return child.updated();
}

function merged(left: Point, right: Point): Point {
  if (!exists(left)) return right;
  if (!exists(right)) return left;
  if (left.priority > right.priority) {
    left.right = merged(left.right, right);
    return left.updated();
  }
  right.left = merged(left, right.left);
  return right.updated();
}

function without(top: Point, group: i32, x: f64, rank: i32): Point {
  if (!exists(top)) return top;
  if (top.rank === rank && top.group === group) {
    const rest = merged(top.left, top.right);
    destroy(top);
    return rest;
  }
  if (top.isAfter(group, x, rank)) top.left = without(top.left, group, x, rank);
  else top.right = without(top.right, group, x, rank);
  return top.updated();
}

function destroyAll(top: Point): void {
  if (!exists(top)) return;
  destroyAll(top.left);
  destroyAll(top.right);
  destroy(top);
}

function gather(top: Point, group: i32, x: f64, y: f64, most: i32, found: List<usize>): void {
  let point = top;
  while (exists(point) && point.leastY <= y && found.length < most) {
    if (point.group < group) point = point.right;
    else {
      if (point.group === group && point.x <= x) {
        gather(point.right, group, x, y, most, found);
        if (point.y <= y && found.length < most) found.push(point.item);
      }
      point = point.left;
    }
  }
}

/** A search for the next rank gives up after this many steps, when many lower ranks are in its way. */
const MOST_STEPS: i32 = 256;
let steps: i32 = 0;

/** The point of least rank above `after` and within the limits, if it beats `found`. */
function nextInRank(top: Point, group: i32, x: f64, y: f64, after: i32, found: Point): Point {
  if (!exists(top) || top.leastY > y || (exists(found) && top.leastRank >= found.rank))
    return found;
  if (++steps > MOST_STEPS) return found;
  if (top.group < group) return nextInRank(top.right, group, x, y, after, found);
  if (top.group > group || top.x > x) return nextInRank(top.left, group, x, y, after, found);
  const beats = top.y <= y && top.rank > after && (!exists(found) || top.rank < found.rank);
  const leftFirst = exists(top.left) && top.left.leastRank === top.leastRank;
  const sofar = nextInRank(
    leftFirst ? top.left : top.right,
    group,
    x,
    y,
    after,
    beats ? top : found,
  );
  return nextInRank(leftFirst ? top.right : top.left, group, x, y, after, sofar);
}

/** A NaN passes no order test, so a point that has one is left out, and such a limit finds nothing. */
@unmanaged
export class PointTree {
  private top: Point;

  get isEmpty(): bool {
    return !exists(this.top);
  }

  insert(group: i32, x: f64, y: f64, rank: i32, item: usize): void {
    if (Number.isNaN(x) || Number.isNaN(y)) return;
    const point = changetype<Point>(allocate(offsetof<Point>()));
    point.left = none<Point>();
    point.right = none<Point>();
    point.group = group;
    point.rank = rank;
    point.leastRank = rank;
    point.priority = mix(rank);
    point.item = item;
    point.x = x;
    point.y = y;
    point.leastY = y;
    this.top = withPoint(this.top, point);
  }

  remove(group: i32, x: f64, rank: i32): void {
    this.top = without(this.top, group, x, rank);
  }

  clear(): void {
    destroyAll(this.top);
    this.top = none<Point>();
  }

  /** Adds the items within the limits to a list, the greatest x first, until it holds `most`. */
  find<Item>(group: i32, x: f64, y: f64, found: List<Item>, most: i32 = i32.MAX_VALUE): void {
    gather(this.top, group, x, y, most, changetype<List<usize>>(found));
  }

  /** Of the items within the limits, the next by rank after `after`. 0 if none is found quickly. */
  nextAfter(group: i32, x: f64, y: f64, after: i32): usize {
    steps = 0;
    const point = nextInRank(this.top, group, x, y, after, none<Point>());
    return exists(point) && steps <= MOST_STEPS ? point.item : 0;
  }

  /** The item of the highest point within the limit on x, or 0. That is as good as a random one. */
  anyUpTo(group: i32, x: f64): usize {
    let point = this.top;
    while (exists(point) && !(point.group === group && point.x <= x)) {
      point = point.group < group ? point.right : point.left;
    }
    return exists(point) ? point.item : 0;
  }
}
