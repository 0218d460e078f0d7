package bikecount.cluster;

import static bikecount.Child.JAVA;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Child;
import bikecount.Fixtures;
import bikecount.Job;
import java.io.File;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FsShell;

/** A stock Spark master and worker, HDFS and S3: each a process of its own, on loopback. */
final class Cluster implements AutoCloseable {
  private static final Path TARGET = Path.of("target").toAbsolutePath();
  private static final Path HOME = TARGET.resolve("spark-home");
  static final Path STORAGE = TARGET.resolve("storage");
  static final String SPARK_JARS = HOME + "/jars/*";
  private static final String S3_JARS =
      STORAGE.resolve("hadoop-aws.jar")
          + File.pathSeparator
          + STORAGE.resolve("aws-java-sdk-bundle.jar");
  private static final String LOOPBACK = "127.0.0.1";
  private static final String QUICK = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
  private static final List<String> JVM =
      Job.words(
          JAVA,
          "@" + Path.of("src/test/resources/add-opens.options").toAbsolutePath(),
          List.of(QUICK.split(" ")));

  private final Path folder;
  private final List<Child> services = new ArrayList<>();
  private final int masterPort = freePort();
  private final int hdfsPort = freePort();
  private final int s3Port = freePort();
  private Child worker;

  Cluster(Path folder) throws IOException {
    this.folder = folder;
  }

  void start() throws IOException {
    Files.writeString(HOME.resolve("RELEASE"), "");
    startHdfs();
    startS3();
    service(
        masterPort,
        SPARK_JARS,
        "-Dspark.master.rest.enabled=false",
        "org.apache.spark.deploy.master.Master",
        "--host",
        LOOPBACK,
        "--port",
        masterPort,
        "--webui-port",
        freePort());
    int workerPort = freePort();
    // Two cores for executors, and one for a driver in cluster deploy mode.
    worker =
        service(
            workerPort,
            SPARK_JARS,
            "org.apache.spark.deploy.worker.Worker",
            "--host",
            LOOPBACK,
            "--port",
            workerPort,
            "--webui-port",
            freePort(),
            "--cores",
            3,
            "--memory",
            "4g",
            "--work-dir",
            folder.resolve("work"),
            master());
  }

  String hdfs(String path) {
    return "hdfs://" + LOOPBACK + ":" + hdfsPort + "/" + path;
  }

  /**
   * The endpoint, the region and the credentials are all given, so the client looks nowhere else.
   */
  Map<String, String> s3Settings() {
    return Map.of(
        "fs.s3a.endpoint", "http://" + LOOPBACK + ":" + s3Port,
        "fs.s3a.endpoint.region", "us-east-1",
        "fs.s3a.path.style.access", "true",
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
        "fs.s3a.access.key", "test",
        "fs.s3a.secret.key", "test");
  }

  static List<String> deltaJars() {
    return Stream.of("delta-spark_2.12-3.3.3.jar", "delta-storage-3.3.3.jar")
        .map(jar -> Path.of("jars", jar).toAbsolutePath().toString())
        .toList();
  }

  /** Runs spark-submit with these options, and then the job's arguments. */
  Child submit(List<?> options, Object... args) throws IOException {
    return submitFrom(List.of(), options, args);
  }

  /** The same, from a JVM with these options of its own. */
  Child submitFrom(List<String> jvmOptions, List<?> options, Object... args) throws IOException {

    Map<String, String> settings =
        new TreeMap<>(
            Map.of(
                "spark.executor.cores", "1",
                "spark.cores.max", "2",
                "spark.scheduler.minRegisteredResourcesRatio", "1",
                "spark.locality.wait", "0",
                "spark.ui.enabled", "false",
                "spark.sql.shuffle.partitions", "4",
                "spark.databricks.delta.snapshotPartitions", "2",
                "spark.executor.extraJavaOptions", QUICK,
                "spark.executor.extraClassPath", S3_JARS));
    s3Settings().forEach((key, value) -> settings.put("spark.hadoop." + key, value));
    List<String> conf =
        settings.entrySet().stream()
            .flatMap(setting -> Stream.of("--conf", setting.toString()))
            .toList();
    return spawn(
        SPARK_JARS + File.pathSeparator + S3_JARS,
        "-Xmx512m",
        jvmOptions,
        "org.apache.spark.deploy.SparkSubmit",
        "--master",
        master(),
        conf,
        options,
        TARGET.resolve("bike-count.jar"),
        List.of(args));
  }

  /** Runs Hadoop's own shell. For S3 that takes a process with the client that this JVM lacks. */
  void shell(Object... command) throws IOException {
    List<String> words = Job.words(command);
    if (words.stream().noneMatch(word -> word.startsWith("s3a:"))) {
      assertThat(new FsShell(new Configuration()).run(words.toArray(String[]::new)))
          .as("%s", words)
          .isZero();
      return;
    }
    List<String> settings =
        s3Settings().entrySet().stream().map(setting -> "-D" + setting).toList();
    Files.writeString(folder.resolve("core-site.xml"), "<configuration/>");
    spawn(
            String.join(File.pathSeparator, folder.toString(), SPARK_JARS, S3_JARS),
            "org.apache.hadoop.fs.FsShell",
            settings,
            words)
        .outcome()
        .exited(0);
  }

  List<ProcessHandle> executors() {
    return worker.handle().children().toList();
  }

  /** What the worker's drivers printed on stdout, or on stderr. */
  String driverOutput(String stream) throws IOException {
    StringBuilder output = new StringBuilder();
    for (String name : Fixtures.names(folder.resolve("work"))) {
      if (name.startsWith("driver-")) {
        output.append(Files.readString(folder.resolve("work").resolve(name).resolve(stream)));
      }
    }
    return output.toString();
  }

  private String master() {
    return "spark://" + LOOPBACK + ":" + masterPort;
  }

  private void startHdfs() throws IOException {
    String jars =
        String.join(
            File.pathSeparator,
            SPARK_JARS,
            STORAGE + "/hadoop-client-minicluster.jar",
            STORAGE + "/junit.jar");
    Path ready = folder.resolve("hdfs-ready.xml");
    service(
            hdfsPort,
            jars,
            "-Dtest.build.data=" + folder.resolve("hdfs"),
            "org.apache.hadoop.test.MiniDFSClusterManager",
            "-format",
            "-nnport",
            hdfsPort,
            "-writeConfig",
            ready)
        .awaitThat("HDFS to be ready", () -> Files.exists(ready));
  }

  void startS3() throws IOException {

    Path settings =
        Files.write(
            folder.resolve("s3proxy.properties"),
            List.of(
                "s3proxy.endpoint=http://" + LOOPBACK + ":" + s3Port,
                "s3proxy.authorization=none",
                "jclouds.provider=transient",
                "jclouds.identity=test",
                "jclouds.credential=test"));
    service(
        s3Port,
        STORAGE.resolve("s3proxy.jar").toString(),
        "org.gaul.s3proxy.Main",
        "--properties",
        settings);
    HttpURLConnection bucket =
        (HttpURLConnection)
            URI.create("http://" + LOOPBACK + ":" + s3Port + "/lake")
                .toURL()
                .openConnection(Proxy.NO_PROXY);
    bucket.setRequestMethod("PUT");
    assertThat(bucket.getResponseCode()).isEqualTo(200);
  }

  Child service(int port, String classPath, Object... words) throws IOException {
    Child service = spawn(classPath, "-Xmx512m", List.of(words));
    services.add(service);
    service.awaitThat(
        "port " + port,
        () -> {
          new Socket(InetAddress.getLoopbackAddress(), port).close();
          return true;
        });
    return service;
  }

  Child spawn(String classPath, Object... words) throws IOException {
    Path temporary = Files.createDirectories(folder.resolve("tmp"));
    ProcessBuilder builder =
        Child.command(JVM, "-Djava.io.tmpdir=" + temporary, "-cp", classPath, List.of(words))
            .directory(folder.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                HOME.toString(),
                "HADOOP_CONF_DIR",
                folder.resolve("conf").toString(),
                "SPARK_SCALA_VERSION",
                "2.12",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_HOSTNAME",
                LOOPBACK,
                "JAVA_HOME",
                System.getProperty("java.home"),
                "AWS_EC2_METADATA_DISABLED",
                "true"));
    return new Child(builder);
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  @Override
  public void close() {
    services.forEach(Child::close);
  }
}
