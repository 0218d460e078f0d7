package bikecount.analysis.grid;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The median of values that come and go, as in a window that slides over days. NaN is no value. */
public final class Median {
  private double[] sorted = new double[16];
  private int size;

  /** NaN of no value. */
  public static double of(DoubleStream values) {
    double[] sorted = values.filter(value -> !Double.isNaN(value)).toArray();
    Arrays.sort(sorted);
    return middle(sorted, sorted.length);
  }

  public void add(double value) {
    if (Double.isNaN(value)) {
      return;
    }
    if (size == sorted.length) {
      sorted = Arrays.copyOf(sorted, 2 * size);
    }
    int found = Arrays.binarySearch(sorted, 0, size, value);
    int index = found < 0 ? -found - 1 : found;
    System.arraycopy(sorted, index, sorted, index + 1, size - index);
    sorted[index] = value;
    size++;
  }

  /** Takes a value that was added. */
  public void remove(double value) {
    if (Double.isNaN(value)) {
      return;
    }
    int index = Arrays.binarySearch(sorted, 0, size, value);
    size--;
    System.arraycopy(sorted, index + 1, sorted, index, size - index);
  }

  public int size() {
    return size;
  }

  public double value() {
    return middle(sorted, size);
  }

  private static double middle(double[] sorted, int size) {
    return size == 0 ? Double.NaN : (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
  }
}
