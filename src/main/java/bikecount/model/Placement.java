package bikecount.model;

import java.util.List;
import java.util.Map;

/**
 * Where a table's loops are.
 *
 * @param places by loop number
 * @param unplaced the numbers of the other loops, in order
 */
public record Placement(Map<String, Place> places, List<String> unplaced) {
  /** In degrees north and east. */
  public record Place(double latitude, double longitude) {}
}
