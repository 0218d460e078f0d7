package bikecount.cli;

import bikecount.load.Summary;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.spark.sql.SparkSession;

/** The load itself, which the command line is given to run. */
public interface Pipeline {
  Summary load(SparkSession spark, LoadOptions options, Consumer<String> progress)
      throws IOException;
}
