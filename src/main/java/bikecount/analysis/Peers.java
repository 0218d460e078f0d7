package bikecount.analysis;

import static java.util.stream.Collectors.toMap;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The deviations of a date's busiest live loops. There are never more than a fixed number, which
 * keeps the work from growing with the square of the loops.
 *
 * @param packed for each of them, a hash of its number and its deviation
 */
record Peers(ByteBuffer packed) {
  static final Peers NONE = new Peers(ByteBuffer.allocate(0));

  private static final int MOST = 32;
  private static final int SIZE = Integer.BYTES + Float.BYTES;

  /** A correlation that rests on this many days counts for half. */
  private static final int FEW_DAYS = 30;

  /** The weight of "no deviation", which decides for a loop that is like none of its peers. */
  private static final double DOUBT = 0.25;

  /** The sums that give the correlation of a loop's deviations with one peer's. */
  private static final class Correlation {
    private int days;
    private double products;
    private double ownSquares;
    private double peerSquares;

    void add(double own, double peer) {
      days++;
      products += own * peer;
      ownSquares += own * own;
      peerSquares += peer * peer;
    }

    double likeness() {
      double correlation =
          products <= 0 ? 0 : products / Math.sqrt(ownSquares * peerSquares + Double.MIN_NORMAL);
      double trusted = correlation * days / (days + FEW_DAYS);
      return trusted * trusted;
    }
  }

  static Peers busiestOf(List<FillDay> live) {
    ByteBuffer packed = ByteBuffer.allocate(SIZE * Math.min(live.size(), MOST));
    live.stream()
        .sorted(Comparator.comparingDouble(day -> -day.level))
        .limit(MOST)
        .forEach(day -> packed.putInt(day.loop.hashCode()).putFloat((float) day.deviation));
    return new Peers(packed);
  }

  /** How much like each of its peers a loop is, from 0 to 1, to judge by its live days. */
  static Map<Integer, Double> likeness(List<FillDay> live) {
    Map<Integer, Correlation> all = new HashMap<>();
    for (FillDay day : live) {
      for (int i = 0; i < day.peers.size(); i++) {
        all.computeIfAbsent(day.peers.loop(i), peer -> new Correlation())
            .add(day.deviation, day.peers.deviation(i));
      }
    }
    all.remove(live.get(0).loop.hashCode());
    return all.entrySet().stream()
        .collect(toMap(Map.Entry::getKey, peer -> peer.getValue().likeness()));
  }

  /** The mean of these peers' deviations, weighed by a loop's likeness to each. */
  double meanDeviation(Map<Integer, Double> likeness) {
    double sum = 0;
    double weights = DOUBT;
    for (int i = 0; i < size(); i++) {
      double weight = likeness.getOrDefault(loop(i), 0.0);
      sum += weight * deviation(i);
      weights += weight;
    }
    return sum / weights;
  }

  private int size() {
    return packed.capacity() / SIZE;
  }

  private int loop(int peer) {
    return packed.getInt(peer * SIZE);
  }

  private double deviation(int peer) {
    return packed.getFloat(peer * SIZE + Integer.BYTES);
  }
}
