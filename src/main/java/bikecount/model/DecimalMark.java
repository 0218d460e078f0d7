package bikecount.model;

/** Which of the point and the comma starts a fraction. The other one marks thousands. */
public enum DecimalMark {
  POINT,
  COMMA
}
