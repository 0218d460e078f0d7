package bikecount.assertions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.assertj.core.api.ThrowableAssert;

/** Frames from SQL, and the failures of assertions on them. */
final class Frames {
  private Frames() {}

  /** Such as {@code frame("id, name", "(1, 'a'), (2, 'b')")}. */
  static Dataset<Row> frame(String columns, String values) {
    return sql("* FROM VALUES " + values + " AS t(" + columns + ")");
  }

  static Dataset<Row> sql(String select) {
    return SparkSessionExtension.session().sql("SELECT " + select);
  }

  static String failure(ThrowableAssert.ThrowingCallable assertion) {
    Throwable failure = catchThrowable(assertion);
    assertThat(failure).isInstanceOf(AssertionError.class);
    return failure.getMessage();
  }
}
