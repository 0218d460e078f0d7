package bikecount.engine;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.collection.JavaConverters;

/** The Spark session of one run: a copy of the caller's, the submitter's, or a tuned local one. */
public final class Engine implements AutoCloseable {
  private static final String EXTENSIONS = "spark.sql.extensions";
  private static final String DELTA_EXTENSION = "io.delta.sql.DeltaSparkSessionExtension";

  private static final int SPARKS_LEAST_HEAP = 450;
  private static final String HADOOP = "spark.hadoop.";

  private @Nullable SparkSession spark;
  private boolean borrowed;
  private boolean failed;

  /** Hadoop's settings. On one machine they need no Spark, which takes seconds to start. */
  public Configuration hadoop() {
    if (System.getProperty("spark.master") != null || SparkEnv.get() != null) {
      return spark().sparkContext().hadoopConfiguration();
    }
    // Hadoop's own login fails for a user id without a name, as is usual in containers.
    if (System.getProperty("user.name").equals("?")) {
      UserGroupInformation.setLoginUser(
          UserGroupInformation.createRemoteUser(
              requireNonNullElse(System.getenv("HADOOP_USER_NAME"), "bike-count")));
    }
    Properties settings = tuning();
    settings.putAll(System.getProperties());
    Configuration hadoop = new Configuration();
    for (String key : settings.stringPropertyNames()) {
      if (key.startsWith(HADOOP)) {
        hadoop.set(key.substring(HADOOP.length()), settings.getProperty(key));
      }
    }
    return hadoop;
  }

  public synchronized boolean isOnOneMachine() {
    return spark == null || spark.sparkContext().isLocal();
  }

  /** Starts the session when it is first asked for. */
  public synchronized SparkSession spark() {
    if (spark == null) {
      borrowed = SparkEnv.get() != null;
      spark = borrowed ? copyOf(SparkSession.builder().getOrCreate()) : start();
    }
    return spark;
  }

  /** The caller may have other work in its session, which must not see this run's settings. */
  private static SparkSession copyOf(SparkSession callers) {
    SparkSession own = callers.newSession();
    JavaConverters.mapAsJavaMap(callers.conf().getAll())
        .forEach(
            (key, value) -> {
              // Some settings may not be set again, even to the value that they have.
              if (!own.conf().getOption(key).contains(value)) {
                own.conf().set(key, value);
              }
            });
    return own;
  }

  private static SparkSession start() {
    SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "Bike Count");
    if (!settings.contains("spark.master")) {
      tuneForOneMachine(settings);
    }
    if (settings.get("spark.master").equals("yarn")
        && settings.get("spark.submit.deployMode", "client").equals("client")) {
      // Otherwise YARN records a success, or else starts a second attempt for a driver that is
      // gone.
      settings.setIfMissing("spark.yarn.am.clientModeTreatDisconnectAsFailed", "true");
      settings.setIfMissing("spark.yarn.maxAppAttempts", "1");
    }
    if (Engine.class.getResource("/io/delta/tables/DeltaTable.class") != null) {
      String extensions = settings.get(EXTENSIONS, "");
      if (!extensions.contains(DELTA_EXTENSION)) {
        settings.set(EXTENSIONS, (extensions.isBlank() ? "" : extensions + ",") + DELTA_EXTENSION);
      }
      settings.setIfMissing(
          "spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog");
    }
    return SparkSession.builder().config(settings).getOrCreate();
  }

  private static Properties tuning() {
    Properties tuning = new Properties();
    try (InputStream in = Engine.class.getResourceAsStream("local.properties")) {
      tuning.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return tuning;
  }

  private static void tuneForOneMachine(SparkConf settings) {
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    if (heap < SPARKS_LEAST_HEAP) {
      throw new OutOfMemoryError(
          "Spark needs a heap of 512 MB, which takes about 1 GB of memory, and this one has "
              + heap
              + " MB.");
    }

    tuning().forEach((key, value) -> settings.setIfMissing(key.toString(), value.toString()));
    settings.setMaster("local[*]");
    settings.setIfMissing(
        "spark.sql.shuffle.partitions",
        Integer.toString(Runtime.getRuntime().availableProcessors()));
    settings.setIfMissing(
        "spark.sql.warehouse.dir",
        Path.of(System.getProperty("java.io.tmpdir"), "warehouse").toUri().toString());
  }

  public synchronized void markFailed() {
    failed = true;
  }

  @Override
  public synchronized void close() {
    if (spark != null && !borrowed) {
      // With the code, YARN can record a failed run in client mode.
      spark.sparkContext().stop(failed ? 1 : 0);
    }
  }
}
