package bikecount.places;

import java.util.Map;

/**
 * Where a table's loops are.
 *
 * @param places by loop number
 * @param details by loop number, what tells its place from others of that name, such as "Jean Bart"
 */
public record Placement(Map<String, Place> places, Map<String, String> details) {
  /** In degrees north and east. */
  public record Place(double latitude, double longitude) {
    private static final double KILOMETRES_IN_A_DEGREE = 111.3;

    /** Near enough within a region. */
    public double kilometresTo(Place other) {
      double east = (longitude - other.longitude) * Math.cos(Math.toRadians(latitude));
      return KILOMETRES_IN_A_DEGREE * Math.hypot(east, latitude - other.latitude);
    }
  }
}
