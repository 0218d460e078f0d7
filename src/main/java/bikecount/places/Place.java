package bikecount.places;

import java.io.Serializable;

/** In degrees north and east. */
public record Place(double latitude, double longitude) implements Serializable {
  private static final double KILOMETRES_IN_A_DEGREE = 111.3;

  /** Near enough within a region. */
  double kilometresTo(Place other) {
    double east = (longitude - other.longitude) * Math.cos(Math.toRadians(latitude));
    return KILOMETRES_IN_A_DEGREE * Math.hypot(east, latitude - other.latitude);
  }
}
