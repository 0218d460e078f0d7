package bikecount.analysis;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The median of values that come and go, as in a window that slides over days. NaN is no value. */
final class Median {
  private double[] sorted = new double[16];
  private int size;

  /** NaN of no value. */
  static double of(DoubleStream values) {
    double[] sorted = values.filter(value -> !Double.isNaN(value)).toArray();
    Arrays.sort(sorted);
    return middle(sorted, sorted.length);
  }

  void add(double value) {
    if (!Double.isNaN(value)) {
      int found = Arrays.binarySearch(sorted, 0, size, value);
      int place = found < 0 ? -found - 1 : found;
      sorted = size < sorted.length ? sorted : Arrays.copyOf(sorted, 2 * size);
      System.arraycopy(sorted, place, sorted, place + 1, size++ - place);
      sorted[place] = value;
    }
  }

  /** Takes a value that was added. */
  void remove(double value) {
    if (!Double.isNaN(value)) {
      int place = Arrays.binarySearch(sorted, 0, size, value);
      System.arraycopy(sorted, place + 1, sorted, place, --size - place);
    }
  }

  int size() {
    return size;
  }

  double value() {
    return middle(sorted, size);
  }

  private static double middle(double[] sorted, int size) {
    return size == 0 ? Double.NaN : (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
  }
}
