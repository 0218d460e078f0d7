<#-- The build fills in the list. The notices below it are those that a library's own jar lacks. -->
Bike Count's jars bundle some or all of these libraries, each under its own licence:

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version} (${entry.getValue()?join("; ")}) ${library.url!""}
</#list>

The licence and notice files that come with them are beside this file. Leaflet's and uPlot's are under
META-INF/resources/webjars. The following libraries bring none.

Under the Apache License 2.0, whose text is in META-INF/licenses/Apache-2.0.txt:

  GuessEncoding: Copyright 2010 Francois-Xavier Bonnet, after code by Guillaume Laforge.
  picocli: Copyright 2017 Remko Popma.

Under the BSD 3-Clause License:

  ANTLR: Copyright (c) 2012-2017 The ANTLR Project. All rights reserved.
  Janino and commons-compiler: Copyright (c) 2001-2021 Arno Unkrig. All rights reserved.
  JLine: Copyright (c) 2002-2025, the original author or authors.
  Kryo and MinLog: Copyright (c) 2008, Nathan Sweet. All rights reserved.
  LevelDB, within leveldbjni: Copyright (c) 2011 The LevelDB Authors. All rights reserved.
  leveldbjni: Copyright (c) 2011 FuseSource Corp. All rights reserved.
  ParaNamer: Copyright (c) 2007 Paul Hammant. Portions copyright (c) 2000-2007 INRIA, France Telecom.
  Protocol Buffers: Copyright 2008 Google Inc. All rights reserved.
  Py4J: Copyright (c) 2009-2022, Barthelemy Dagenais and individual contributors. All rights reserved.
  Zstandard, within zstd-jni: Copyright (c) Meta Platforms, Inc. and affiliates. All rights reserved.

Under the BSD 2-Clause License, which is the same without its third condition:

  zstd-jni: Copyright (c) 2015-2016, Luben Karavelov. All rights reserved.

Redistribution and use in source and binary forms, with or without modification, are permitted provided that the
following conditions are met:

1. Redistributions of source code must retain the above copyright notice, this list of conditions and the following
   disclaimer.
2. Redistributions in binary form must reproduce the above copyright notice, this list of conditions and the following
   disclaimer in the documentation and/or other materials provided with the distribution.
3. Neither the name of the copyright holder nor the names of its contributors may be used to endorse or promote
   products derived from this software without specific prior written permission.

THIS SOFTWARE IS PROVIDED BY THE COPYRIGHT HOLDERS AND CONTRIBUTORS "AS IS" AND ANY EXPRESS OR IMPLIED WARRANTIES,
INCLUDING, BUT NOT LIMITED TO, THE IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS FOR A PARTICULAR PURPOSE ARE
DISCLAIMED. IN NO EVENT SHALL THE COPYRIGHT HOLDER OR CONTRIBUTORS BE LIABLE FOR ANY DIRECT, INDIRECT, INCIDENTAL,
SPECIAL, EXEMPLARY, OR CONSEQUENTIAL DAMAGES (INCLUDING, BUT NOT LIMITED TO, PROCUREMENT OF SUBSTITUTE GOODS OR
SERVICES; LOSS OF USE, DATA, OR PROFITS; OR BUSINESS INTERRUPTION) HOWEVER CAUSED AND ON ANY THEORY OF LIABILITY,
WHETHER IN CONTRACT, STRICT LIABILITY, OR TORT (INCLUDING NEGLIGENCE OR OTHERWISE) ARISING IN ANY WAY OUT OF THE USE
OF THIS SOFTWARE, EVEN IF ADVISED OF THE POSSIBILITY OF SUCH DAMAGE.

Under the MIT License, whose text is in META-INF/LICENSE.txt with SLF4J's notice:

  Pickle: Copyright (c) Irmen de Jong.
