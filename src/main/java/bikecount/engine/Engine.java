package bikecount.engine;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSession;

/** The Spark session of one run: the caller's, the submitter's, or a tuned local one. */
public final class Engine implements AutoCloseable {
  private static final String EXTENSIONS = "spark.sql.extensions";
  private static final String DELTA_EXTENSION = "io.delta.sql.DeltaSparkSessionExtension";

  private final SparkSession spark;
  private final boolean borrowed;

  private Engine(SparkSession spark, boolean borrowed) {
    this.spark = spark;
    this.borrowed = borrowed;
  }

  public static Engine start() throws IOException {
    if (SparkEnv.get() != null) {
      return new Engine(SparkSession.builder().getOrCreate(), true);
    }
    SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "Bike Count");
    if (!settings.contains("spark.master")) {
      tuneForOneMachine(settings);
    }
    if (Engine.class.getResource("/io/delta/tables/DeltaTable.class") != null) {
      String extensions = settings.get(EXTENSIONS, "");
      if (!extensions.contains(DELTA_EXTENSION)) {
        settings.set(EXTENSIONS, (extensions.isBlank() ? "" : extensions + ",") + DELTA_EXTENSION);
      }
      settings.setIfMissing(
          "spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog");
    }
    return new Engine(SparkSession.builder().config(settings).getOrCreate(), false);
  }

  public SparkSession spark() {
    return spark;
  }

  private static void tuneForOneMachine(SparkConf settings) throws IOException {
    Properties tuning = new Properties();
    try (InputStream in = Engine.class.getResourceAsStream("local.properties")) {
      tuning.load(in);
    }
    tuning.forEach((key, value) -> settings.setIfMissing(key.toString(), value.toString()));
    settings.setMaster("local[*]");
    settings.setIfMissing(
        "spark.sql.shuffle.partitions",
        Integer.toString(Runtime.getRuntime().availableProcessors()));
    settings.setIfMissing(
        "spark.sql.warehouse.dir",
        Path.of(System.getProperty("java.io.tmpdir"), "warehouse").toUri().toString());
  }

  @Override
  public void close() {
    if (!borrowed) {
      spark.stop();
    }
  }
}
