package bikecount.io;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import scala.Option;

/** Gives some work its own settings in a Spark session, and leaves none of them behind. */
public final class Sessions {
  private Sessions() {}

  /**
   * The session is also the thread's active one meanwhile, since Delta takes its settings from
   * that.
   */
  public static <T> T getWith(SparkSession spark, Map<String, String> settings, Supplier<T> work) {
    Map<String, Option<String>> before = new HashMap<>();
    settings.keySet().forEach(key -> before.put(key, spark.conf().getAll().get(key)));
    Option<SparkSession> active = SparkSession.getActiveSession();
    try {
      settings.forEach(spark.conf()::set);
      SparkSession.setActiveSession(spark);
      return work.get();
    } finally {
      before.forEach((key, value) -> restore(spark, key, value));
      if (active.isDefined()) {
        SparkSession.setActiveSession(active.get());
      } else {
        SparkSession.clearActiveSession();
      }
    }
  }

  public static void runWith(SparkSession spark, Map<String, String> settings, Runnable work) {
    getWith(
        spark,
        settings,
        () -> {
          work.run();
          return true;
        });
  }

  private static void restore(SparkSession spark, String key, Option<String> value) {
    if (value.isDefined()) {
      spark.conf().set(key, value.get());
    } else {
      spark.conf().unset(key);
    }
  }
}
