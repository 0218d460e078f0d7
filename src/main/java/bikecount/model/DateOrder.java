package bikecount.model;

import java.util.Optional;
import java.util.stream.Stream;

/** How to read a date such as 03/04/21. One that starts with its full year needs no order. */
public enum DateOrder {
  DAY_FIRST("day-first|%?d+\\W+m+\\W+y+([ 't].*)?|dmy"),
  MONTH_FIRST("month-first|%?m+\\W+d+\\W+y+([ 't].*)?|mdy"),
  YEAR_FIRST("iso|%?y+\\W*m+\\W*d+([ 't].*)?");

  private final String formats;

  DateOrder(String formats) {
    this.formats = formats;
  }

  /** The order that a pattern such as dd/MM/yyyy, or the words day-first, stand for. */
  public static Optional<DateOrder> of(String format) {
    return Stream.of(values()).filter(order -> format.matches("(?i)" + order.formats)).findFirst();
  }
}
