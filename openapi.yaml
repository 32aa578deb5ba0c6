openapi: 3.1.0
info:
  title: Paddock
  version: 0.1.0
  description: Runs untrusted Python, JavaScript, C, C++, KemLang, Kimi, Hades and
    Calc programs under step, time and memory limits. A key is needed only if
    the service has some.
components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
    judge0:
      type: apiKey
      in: header
      name: X-Auth-Token
      description: The same keys, on Judge0 routes.
    jobe:
      type: apiKey
      in: header
      name: X-API-KEY
      description: The same keys, on Jobe routes.
  schemas:
    BatchStatus:
      type: object
      properties:
        id:
          type: string
        state:
          type: string
          enum:
            - queued
            - running
            - done
        total:
          type: number
        completed:
          type: number
        callback:
          type: object
          properties:
            url:
              type: string
            state:
              type: string
              enum:
                - pending
                - delivered
                - failed
            attempts:
              type: number
            lastError:
              type: string
          required:
            - url
            - state
            - attempts
          additionalProperties: false
      required:
        - id
        - state
        - total
        - completed
      additionalProperties: false
    BatchStatusInput:
      type: object
      properties:
        id:
          type: string
        state:
          type: string
          enum:
            - queued
            - running
            - done
        total:
          type: number
        completed:
          type: number
        callback:
          type: object
          properties:
            url:
              type: string
            state:
              type: string
              enum:
                - pending
                - delivered
                - failed
            attempts:
              type: number
            lastError:
              type: string
          required:
            - url
            - state
            - attempts
      required:
        - id
        - state
        - total
        - completed
    Judge0Error:
      type: object
      properties:
        error:
          type: string
      required:
        - error
      additionalProperties: false
    Judge0ErrorInput:
      type: object
      properties:
        error:
          type: string
      required:
        - error
    PistonError:
      type: object
      properties:
        message:
          type: string
      required:
        - message
      additionalProperties: false
    PistonErrorInput:
      type: object
      properties:
        message:
          type: string
      required:
        - message
    Problem:
      type: object
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: number
        detail:
          type: string
      required:
        - type
        - title
        - status
        - detail
      additionalProperties: false
      description: RFC 9457.
    ProblemInput:
      type: object
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: number
        detail:
          type: string
      required:
        - type
        - title
        - status
        - detail
      description: RFC 9457.
    ProgramError:
      type: object
      properties:
        message:
          type: string
        line:
          type: number
          description: From 1.
        column:
          type: number
          description: From 1, in code points.
        file:
          type: string
          description: Absent if it is the main source.
        hint:
          type: string
        trace:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              line:
                type: number
                description: From 1.
              column:
                type: number
                description: From 1, in code points.
            required:
              - name
              - line
              - column
            additionalProperties: false
          description: The active functions, innermost first; at most 20.
      required:
        - message
        - line
        - column
      additionalProperties: false
    ProgramErrorInput:
      type: object
      properties:
        message:
          type: string
        line:
          type: number
          description: From 1.
        column:
          type: number
          description: From 1, in code points.
        file:
          type: string
          description: Absent if it is the main source.
        hint:
          type: string
        trace:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              line:
                type: number
                description: From 1.
              column:
                type: number
                description: From 1, in code points.
            required:
              - name
              - line
              - column
          description: The active functions, innermost first; at most 20.
      required:
        - message
        - line
        - column
    RunResult:
      type: object
      properties:
        status:
          type: string
          enum:
            - ok
            - syntax_error
            - runtime_error
            - step_limit
            - time_limit
            - memory_limit
            - output_limit
            - depth_limit
        stdout:
          type: string
        stderr:
          type: string
        exitCode:
          type: number
          description: 0 for ok. Otherwise the program's own if it has one, else 1.
        error:
          anyOf:
            - $ref: "#/components/schemas/ProgramError"
            - type: "null"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/ProgramError"
          description: Present only if there are some.
        usage:
          $ref: "#/components/schemas/Usage"
      required:
        - status
        - stdout
        - stderr
        - exitCode
        - error
        - usage
      additionalProperties: false
    RunResultInput:
      type: object
      properties:
        status:
          type: string
          enum:
            - ok
            - syntax_error
            - runtime_error
            - step_limit
            - time_limit
            - memory_limit
            - output_limit
            - depth_limit
        stdout:
          type: string
        stderr:
          type: string
        exitCode:
          type: number
          description: 0 for ok. Otherwise the program's own if it has one, else 1.
        error:
          anyOf:
            - $ref: "#/components/schemas/ProgramErrorInput"
            - type: "null"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/ProgramErrorInput"
          description: Present only if there are some.
        usage:
          $ref: "#/components/schemas/UsageInput"
      required:
        - status
        - stdout
        - stderr
        - exitCode
        - error
        - usage
    TestResult:
      type: object
      properties:
        name:
          type: string
        verdict:
          $ref: "#/components/schemas/Verdict"
        points:
          type: number
          description: What was earned.
        stdout:
          type: string
        stdoutTruncated:
          type: boolean
          description: Only the start of stdout is given. All of it was compared.
        stderr:
          type: string
        error:
          anyOf:
            - $ref: "#/components/schemas/ProgramError"
            - type: "null"
        usage:
          $ref: "#/components/schemas/Usage"
        mismatch:
          anyOf:
            - type: object
              properties:
                line:
                  type: number
                expected:
                  type: string
                actual:
                  type: string
                message:
                  type: string
              required:
                - line
                - expected
                - actual
                - message
              additionalProperties: false
            - type: "null"
        feedback:
          type: string
          description: From the checker, or about its failure.
      required:
        - name
        - verdict
        - points
      additionalProperties: false
      description: A hidden test has only a name, a verdict and points.
    TestResultInput:
      type: object
      properties:
        name:
          type: string
        verdict:
          $ref: "#/components/schemas/VerdictInput"
        points:
          type: number
          description: What was earned.
        stdout:
          type: string
        stdoutTruncated:
          type: boolean
          description: Only the start of stdout is given. All of it was compared.
        stderr:
          type: string
        error:
          anyOf:
            - $ref: "#/components/schemas/ProgramErrorInput"
            - type: "null"
        usage:
          $ref: "#/components/schemas/UsageInput"
        mismatch:
          anyOf:
            - type: object
              properties:
                line:
                  type: number
                expected:
                  type: string
                actual:
                  type: string
                message:
                  type: string
              required:
                - line
                - expected
                - actual
                - message
            - type: "null"
        feedback:
          type: string
          description: From the checker, or about its failure.
      required:
        - name
        - verdict
        - points
      description: A hidden test has only a name, a verdict and points.
    Usage:
      type: object
      properties:
        steps:
          type: number
          description: The same on every run and machine.
        timeMs:
          type: number
        memoryBytes:
          type: number
          description: The most that the heap was seen to grow, garbage included. 0 for a
            short run.
        compileMs:
          type: number
          description: In C and C++. It is no part of timeMs.
      required:
        - steps
        - timeMs
        - memoryBytes
      additionalProperties: false
    UsageInput:
      type: object
      properties:
        steps:
          type: number
          description: The same on every run and machine.
        timeMs:
          type: number
        memoryBytes:
          type: number
          description: The most that the heap was seen to grow, garbage included. 0 for a
            short run.
        compileMs:
          type: number
          description: In C and C++. It is no part of timeMs.
      required:
        - steps
        - timeMs
        - memoryBytes
    Verdict:
      type: string
      enum:
        - accepted
        - wrong_answer
        - skipped
        - syntax_error
        - runtime_error
        - step_limit
        - time_limit
        - memory_limit
        - output_limit
        - depth_limit
        - judge_error
        - invalid_submission
    VerdictInput:
      type: string
      enum:
        - accepted
        - wrong_answer
        - skipped
        - syntax_error
        - runtime_error
        - step_limit
        - time_limit
        - memory_limit
        - output_limit
        - depth_limit
        - judge_error
        - invalid_submission
paths:
  /v1/run:
    post:
      operationId: run
      summary: Run a program
      tags:
        - Programs
      description: "A program that fails is still a 200: see `status`."
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                language:
                  type: string
                  description: An id or alias from /v1/languages, in any letter case.
                source:
                  type: string
                  description: The program. At most 1 MiB.
                stdin:
                  default: ""
                  type: string
                  description: What the program reads. At most 8 MiB.
                limits:
                  type: object
                  properties:
                    steps:
                      type: integer
                      minimum: 1
                      maximum: 10000000000
                      description: Steps of work. Default 100000000, unless the language has its own.
                    timeMs:
                      type: integer
                      minimum: 1
                      maximum: 30000
                      description: Running time. Time in the queue does not count. Default 5000,
                        unless the language has its own.
                    memoryBytes:
                      type: integer
                      minimum: 1
                      maximum: 536870912
                      description: Memory held at once. Garbage does not count. Default 134217728,
                        unless the language has its own.
                    outputBytes:
                      type: integer
                      minimum: 1
                      maximum: 16777216
                      description: Bytes of UTF-8 on stdout. Default 1048576, unless the language has
                        its own.
                    depth:
                      type: integer
                      minimum: 1
                      maximum: 1048576
                      description: Nested calls. Default 100000, unless the language has its own.
                  additionalProperties: false
                fileName:
                  type: string
                  description: What the source is called in its folder and in messages. By
                    default, main with the language's extension.
                files:
                  description: "In the program's working folder: modules, headers, more sources,
                    data. At most 8 MiB."
                  maxItems: 256
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        description: Relative, with / between folders.
                      content:
                        type: string
                      encoding:
                        type: string
                        enum:
                          - base64
                    required:
                      - name
                      - content
                    additionalProperties: false
                args:
                  maxItems: 1024
                  type: array
                  items:
                    type: string
                  description: The program's arguments.
                seed:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: Behind all of the program's randomness. 0 by default.
              required:
                - language
                - source
              additionalProperties: false
            example:
              language: hades
              source: print(int(input()) * 2)
              stdin: |
                21
              limits:
                steps: 1000
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RunResult"
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The body or one of its fields is too large.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: The body has a type or an encoding that this route does not take.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/check:
    post:
      operationId: check
      summary: Parse a program without running it
      tags:
        - Programs
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                language:
                  type: string
                  description: An id or alias from /v1/languages, in any letter case.
                source:
                  type: string
                  description: The program. At most 1 MiB.
                fileName:
                  type: string
                  description: What the source is called in its folder and in messages. By
                    default, main with the language's extension.
                files:
                  description: "In the program's working folder: modules, headers, more sources,
                    data. At most 8 MiB."
                  maxItems: 256
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        description: Relative, with / between folders.
                      content:
                        type: string
                      encoding:
                        type: string
                        enum:
                          - base64
                    required:
                      - name
                      - content
                    additionalProperties: false
              required:
                - language
                - source
              additionalProperties: false
            example:
              language: kimi
              source: (+ 1 2
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                      - syntax_error
                  stderr:
                    type: string
                  error:
                    anyOf:
                      - $ref: "#/components/schemas/ProgramError"
                      - type: "null"
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/ProgramError"
                    description: Present only if there are some.
                required:
                  - status
                  - stderr
                  - error
                additionalProperties: false
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The body or one of its fields is too large.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: The body has a type or an encoding that this route does not take.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/judge:
    post:
      operationId: judge
      summary: Judge a program against many tests
      tags:
        - Programs
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                language:
                  type: string
                  description: An id or alias from /v1/languages, in any letter case.
                source:
                  type: string
                  description: The program. At most 1 MiB.
                fileName:
                  type: string
                  description: What the source is called in its folder and in messages. By
                    default, main with the language's extension.
                tests:
                  minItems: 1
                  maxItems: 1000
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        maxLength: 256
                        description: By default, its number.
                      stdin:
                        default: ""
                        type: string
                        description: What the program reads. At most 8 MiB.
                      expected:
                        type: string
                        description: Only a test with code, or with an interactor, may leave it out.
                      points:
                        default: 1
                        type: number
                        minimum: 0
                        maximum: 1000000000
                      hidden:
                        default: false
                        type: boolean
                        description: The answer shows only its name, verdict and points.
                      compare:
                        oneOf:
                          - type: object
                            properties:
                              mode:
                                default: lines
                                type: string
                                enum:
                                  - lines
                            additionalProperties: false
                          - type: object
                            properties:
                              mode:
                                type: string
                                enum:
                                  - exact
                            required:
                              - mode
                            additionalProperties: false
                          - type: object
                            properties:
                              mode:
                                type: string
                                enum:
                                  - tokens
                              caseSensitive:
                                type: boolean
                              spaceSensitive:
                                type: boolean
                              lineSensitive:
                                type: boolean
                              absoluteTolerance:
                                type: number
                                minimum: 0
                              relativeTolerance:
                                type: number
                                minimum: 0
                            required:
                              - mode
                            additionalProperties: false
                        description: For this test alone.
                      files:
                        description: "In the program's working folder: modules, headers, more sources,
                          data. At most 8 MiB."
                        maxItems: 256
                        type: array
                        items:
                          type: object
                          properties:
                            name:
                              type: string
                              description: Relative, with / between folders.
                            content:
                              type: string
                            encoding:
                              type: string
                              enum:
                                - base64
                          required:
                            - name
                            - content
                          additionalProperties: false
                      args:
                        maxItems: 1024
                        type: array
                        items:
                          type: string
                        description: The program's arguments.
                      code:
                        type: string
                        description: In the submission's language. It runs after it, and sees its
                          top-level names.
                      group:
                        type: string
                        minLength: 1
                        maxLength: 256
                      checkerArgs:
                        description: After the checker's own, for this test.
                        maxItems: 1024
                        type: array
                        items:
                          type: string
                      maxPoints:
                        type: number
                        minimum: 0
                        maximum: 1000000000
                        description: The most that a checker may award. By default, points.
                    additionalProperties: false
                compare:
                  oneOf:
                    - type: object
                      properties:
                        mode:
                          default: lines
                          type: string
                          enum:
                            - lines
                      additionalProperties: false
                    - type: object
                      properties:
                        mode:
                          type: string
                          enum:
                            - exact
                      required:
                        - mode
                      additionalProperties: false
                    - type: object
                      properties:
                        mode:
                          type: string
                          enum:
                            - tokens
                        caseSensitive:
                          type: boolean
                        spaceSensitive:
                          type: boolean
                        lineSensitive:
                          type: boolean
                        absoluteTolerance:
                          type: number
                          minimum: 0
                        relativeTolerance:
                          type: number
                          minimum: 0
                      required:
                        - mode
                      additionalProperties: false
                    - type: object
                      properties:
                        mode:
                          type: string
                          enum:
                            - checker
                        language:
                          type: string
                          description: An id or alias from /v1/languages, in any letter case.
                        source:
                          type: string
                          description: The program. At most 1 MiB.
                        limits:
                          type: object
                          properties:
                            steps:
                              type: integer
                              minimum: 1
                              maximum: 10000000000
                              description: Steps of work. Default 100000000, unless the language has its own.
                            timeMs:
                              type: integer
                              minimum: 1
                              maximum: 30000
                              description: Running time. Time in the queue does not count. Default 5000,
                                unless the language has its own.
                            memoryBytes:
                              type: integer
                              minimum: 1
                              maximum: 536870912
                              description: Memory held at once. Garbage does not count. Default 134217728,
                                unless the language has its own.
                            outputBytes:
                              type: integer
                              minimum: 1
                              maximum: 16777216
                              description: Bytes of UTF-8 on stdout. Default 1048576, unless the language has
                                its own.
                            depth:
                              type: integer
                              minimum: 1
                              maximum: 1048576
                              description: Nested calls. Default 100000, unless the language has its own.
                          additionalProperties: false
                        fileName:
                          type: string
                          description: What the source is called in its folder and in messages. By
                            default, main with the language's extension.
                        files:
                          description: "In the program's working folder: modules, headers, more sources,
                            data. At most 8 MiB."
                          maxItems: 256
                          type: array
                          items:
                            type: object
                            properties:
                              name:
                                type: string
                                description: Relative, with / between folders.
                              content:
                                type: string
                              encoding:
                                type: string
                                enum:
                                  - base64
                            required:
                              - name
                              - content
                            additionalProperties: false
                        args:
                          maxItems: 1024
                          type: array
                          items:
                            type: string
                          description: The program's arguments.
                        protocol:
                          type: string
                          enum:
                            - paddock
                            - icpc
                            - testlib
                            - cms
                          description: By default, paddock.
                      required:
                        - mode
                        - language
                        - source
                      additionalProperties: false
                    - type: object
                      properties:
                        mode:
                          type: string
                          enum:
                            - interactor
                        language:
                          type: string
                          description: An id or alias from /v1/languages, in any letter case.
                        source:
                          type: string
                          description: The program. At most 1 MiB.
                        limits:
                          type: object
                          properties:
                            steps:
                              type: integer
                              minimum: 1
                              maximum: 10000000000
                              description: Steps of work. Default 100000000, unless the language has its own.
                            timeMs:
                              type: integer
                              minimum: 1
                              maximum: 30000
                              description: Running time. Time in the queue does not count. Default 5000,
                                unless the language has its own.
                            memoryBytes:
                              type: integer
                              minimum: 1
                              maximum: 536870912
                              description: Memory held at once. Garbage does not count. Default 134217728,
                                unless the language has its own.
                            outputBytes:
                              type: integer
                              minimum: 1
                              maximum: 16777216
                              description: Bytes of UTF-8 on stdout. Default 1048576, unless the language has
                                its own.
                            depth:
                              type: integer
                              minimum: 1
                              maximum: 1048576
                              description: Nested calls. Default 100000, unless the language has its own.
                          additionalProperties: false
                        fileName:
                          type: string
                          description: What the source is called in its folder and in messages. By
                            default, main with the language's extension.
                        files:
                          description: "In the program's working folder: modules, headers, more sources,
                            data. At most 8 MiB."
                          maxItems: 256
                          type: array
                          items:
                            type: object
                            properties:
                              name:
                                type: string
                                description: Relative, with / between folders.
                              content:
                                type: string
                              encoding:
                                type: string
                                enum:
                                  - base64
                            required:
                              - name
                              - content
                            additionalProperties: false
                        args:
                          maxItems: 1024
                          type: array
                          items:
                            type: string
                          description: The program's arguments.
                      required:
                        - mode
                        - language
                        - source
                      additionalProperties: false
                limits:
                  type: object
                  properties:
                    steps:
                      type: integer
                      minimum: 1
                      maximum: 10000000000
                      description: Steps of work. Default 100000000, unless the language has its own.
                    timeMs:
                      type: integer
                      minimum: 1
                      maximum: 30000
                      description: Running time. Time in the queue does not count. Default 5000,
                        unless the language has its own.
                    memoryBytes:
                      type: integer
                      minimum: 1
                      maximum: 536870912
                      description: Memory held at once. Garbage does not count. Default 134217728,
                        unless the language has its own.
                    outputBytes:
                      type: integer
                      minimum: 1
                      maximum: 16777216
                      description: Bytes of UTF-8 on stdout. Default 1048576, unless the language has
                        its own.
                    depth:
                      type: integer
                      minimum: 1
                      maximum: 1048576
                      description: Nested calls. Default 100000, unless the language has its own.
                  additionalProperties: false
                files:
                  description: "In the program's working folder: modules, headers, more sources,
                    data. At most 8 MiB."
                  maxItems: 256
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        description: Relative, with / between folders.
                      content:
                        type: string
                      encoding:
                        type: string
                        enum:
                          - base64
                    required:
                      - name
                      - content
                    additionalProperties: false
                args:
                  maxItems: 1024
                  type: array
                  items:
                    type: string
                  description: The program's arguments.
                seed:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: Behind all of the program's randomness. 0 by default.
                groups:
                  minItems: 1
                  maxItems: 1000
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        minLength: 1
                        maxLength: 256
                      points:
                        type: number
                        minimum: 0
                        maximum: 1000000000
                      scoring:
                        default: all
                        type: string
                        enum:
                          - all
                          - sum
                          - min
                        description: "all: only if every test passes. sum: shared by the tests' points.
                          min: the worst test's share."
                      stopOnFailure:
                        type: boolean
                        description: Skip the group's tests after the first that is not accepted.
                    required:
                      - name
                      - points
                    additionalProperties: false
                inputFile:
                  type: string
                  description: Each test's stdin is in this file too.
                outputFile:
                  type: string
                  description: What the program leaves in this file is its output.
                stopOnFailure:
                  default: false
                  type: boolean
                  description: Skip the tests after the first that is not accepted.
              required:
                - language
                - source
                - tests
              additionalProperties: false
            example:
              language: kimi
              source: (* 2 (read-int))
              tests:
                - name: small
                  stdin: "4"
                  expected: |
                    8
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  verdict:
                    $ref: "#/components/schemas/Verdict"
                  score:
                    description: Null when there is no grade to give.
                    type:
                      - number
                      - "null"
                  maxScore:
                    type: number
                  reason:
                    type: string
                    description: Why the program, or some of its tests, could not be judged.
                  tests:
                    type: array
                    items:
                      $ref: "#/components/schemas/TestResult"
                  groups:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        verdict:
                          $ref: "#/components/schemas/Verdict"
                        score:
                          type: number
                        maxScore:
                          type: number
                      required:
                        - name
                        - verdict
                        - score
                        - maxScore
                      additionalProperties: false
                    description: Present if the request has groups, and there is a score.
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/ProgramError"
                    description: Present only if there are some.
                required:
                  - verdict
                  - score
                  - maxScore
                  - tests
                additionalProperties: false
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The body or one of its fields is too large.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: The body has a type or an encoding that this route does not take.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/languages:
    get:
      operationId: listLanguages
      summary: List the languages, and the default and highest limits
      tags:
        - Programs
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  languages:
                    type: array
                    items:
                      type: object
                      properties:
                        id:
                          type: string
                        name:
                          type: string
                        version:
                          type: string
                        aliases:
                          type: array
                          items:
                            type: string
                        extensions:
                          type: array
                          items:
                            type: string
                        example:
                          type: string
                        compiled:
                          type: boolean
                          description: Whether checking a program means compiling it.
                        limits:
                          type: object
                          properties:
                            steps:
                              type: number
                              description: Steps of work.
                            timeMs:
                              type: number
                              description: Running time. Time in the queue does not count.
                            memoryBytes:
                              type: number
                              description: Memory held at once. Garbage does not count.
                            outputBytes:
                              type: number
                              description: Bytes of UTF-8 on stdout.
                            depth:
                              type: number
                              description: Nested calls.
                          required:
                            - steps
                            - timeMs
                            - memoryBytes
                            - outputBytes
                            - depth
                          additionalProperties: false
                          description: Its defaults.
                      required:
                        - id
                        - name
                        - version
                        - aliases
                        - extensions
                        - example
                        - compiled
                        - limits
                      additionalProperties: false
                  limits:
                    type: object
                    properties:
                      default:
                        type: object
                        properties:
                          steps:
                            type: number
                            description: Steps of work.
                          timeMs:
                            type: number
                            description: Running time. Time in the queue does not count.
                          memoryBytes:
                            type: number
                            description: Memory held at once. Garbage does not count.
                          outputBytes:
                            type: number
                            description: Bytes of UTF-8 on stdout.
                          depth:
                            type: number
                            description: Nested calls.
                        required:
                          - steps
                          - timeMs
                          - memoryBytes
                          - outputBytes
                          - depth
                        additionalProperties: false
                      max:
                        type: object
                        properties:
                          steps:
                            type: number
                            description: Steps of work.
                          timeMs:
                            type: number
                            description: Running time. Time in the queue does not count.
                          memoryBytes:
                            type: number
                            description: Memory held at once. Garbage does not count.
                          outputBytes:
                            type: number
                            description: Bytes of UTF-8 on stdout.
                          depth:
                            type: number
                            description: Nested calls.
                        required:
                          - steps
                          - timeMs
                          - memoryBytes
                          - outputBytes
                          - depth
                        additionalProperties: false
                    required:
                      - default
                      - max
                    additionalProperties: false
                required:
                  - languages
                  - limits
                additionalProperties: false
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/batches:
    post:
      operationId: createBatch
      summary: Store many programs, to be judged against the same tests
      tags:
        - Batches
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                tests:
                  minItems: 1
                  maxItems: 1000
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        maxLength: 256
                        description: By default, its number.
                      stdin:
                        default: ""
                        type: string
                        description: What the program reads. At most 8 MiB.
                      expected:
                        type: string
                        description: Only a test with code, or with an interactor, may leave it out.
                      points:
                        default: 1
                        type: number
                        minimum: 0
                        maximum: 1000000000
                      hidden:
                        default: false
                        type: boolean
                        description: The answer shows only its name, verdict and points.
                      compare:
                        oneOf:
                          - type: object
                            properties:
                              mode:
                                default: lines
                                type: string
                                enum:
                                  - lines
                            additionalProperties: false
                          - type: object
                            properties:
                              mode:
                                type: string
                                enum:
                                  - exact
                            required:
                              - mode
                            additionalProperties: false
                          - type: object
                            properties:
                              mode:
                                type: string
                                enum:
                                  - tokens
                              caseSensitive:
                                type: boolean
                              spaceSensitive:
                                type: boolean
                              lineSensitive:
                                type: boolean
                              absoluteTolerance:
                                type: number
                                minimum: 0
                              relativeTolerance:
                                type: number
                                minimum: 0
                            required:
                              - mode
                            additionalProperties: false
                        description: For this test alone.
                      files:
                        description: "In the program's working folder: modules, headers, more sources,
                          data. At most 8 MiB."
                        maxItems: 256
                        type: array
                        items:
                          type: object
                          properties:
                            name:
                              type: string
                              description: Relative, with / between folders.
                            content:
                              type: string
                            encoding:
                              type: string
                              enum:
                                - base64
                          required:
                            - name
                            - content
                          additionalProperties: false
                      args:
                        maxItems: 1024
                        type: array
                        items:
                          type: string
                        description: The program's arguments.
                      code:
                        type: string
                        description: In the submission's language. It runs after it, and sees its
                          top-level names.
                      group:
                        type: string
                        minLength: 1
                        maxLength: 256
                      checkerArgs:
                        description: After the checker's own, for this test.
                        maxItems: 1024
                        type: array
                        items:
                          type: string
                      maxPoints:
                        type: number
                        minimum: 0
                        maximum: 1000000000
                        description: The most that a checker may award. By default, points.
                    additionalProperties: false
                compare:
                  oneOf:
                    - type: object
                      properties:
                        mode:
                          default: lines
                          type: string
                          enum:
                            - lines
                      additionalProperties: false
                    - type: object
                      properties:
                        mode:
                          type: string
                          enum:
                            - exact
                      required:
                        - mode
                      additionalProperties: false
                    - type: object
                      properties:
                        mode:
                          type: string
                          enum:
                            - tokens
                        caseSensitive:
                          type: boolean
                        spaceSensitive:
                          type: boolean
                        lineSensitive:
                          type: boolean
                        absoluteTolerance:
                          type: number
                          minimum: 0
                        relativeTolerance:
                          type: number
                          minimum: 0
                      required:
                        - mode
                      additionalProperties: false
                    - type: object
                      properties:
                        mode:
                          type: string
                          enum:
                            - checker
                        language:
                          type: string
                          description: An id or alias from /v1/languages, in any letter case.
                        source:
                          type: string
                          description: The program. At most 1 MiB.
                        limits:
                          type: object
                          properties:
                            steps:
                              type: integer
                              minimum: 1
                              maximum: 10000000000
                              description: Steps of work. Default 100000000, unless the language has its own.
                            timeMs:
                              type: integer
                              minimum: 1
                              maximum: 30000
                              description: Running time. Time in the queue does not count. Default 5000,
                                unless the language has its own.
                            memoryBytes:
                              type: integer
                              minimum: 1
                              maximum: 536870912
                              description: Memory held at once. Garbage does not count. Default 134217728,
                                unless the language has its own.
                            outputBytes:
                              type: integer
                              minimum: 1
                              maximum: 16777216
                              description: Bytes of UTF-8 on stdout. Default 1048576, unless the language has
                                its own.
                            depth:
                              type: integer
                              minimum: 1
                              maximum: 1048576
                              description: Nested calls. Default 100000, unless the language has its own.
                          additionalProperties: false
                        fileName:
                          type: string
                          description: What the source is called in its folder and in messages. By
                            default, main with the language's extension.
                        files:
                          description: "In the program's working folder: modules, headers, more sources,
                            data. At most 8 MiB."
                          maxItems: 256
                          type: array
                          items:
                            type: object
                            properties:
                              name:
                                type: string
                                description: Relative, with / between folders.
                              content:
                                type: string
                              encoding:
                                type: string
                                enum:
                                  - base64
                            required:
                              - name
                              - content
                            additionalProperties: false
                        args:
                          maxItems: 1024
                          type: array
                          items:
                            type: string
                          description: The program's arguments.
                        protocol:
                          type: string
                          enum:
                            - paddock
                            - icpc
                            - testlib
                            - cms
                          description: By default, paddock.
                      required:
                        - mode
                        - language
                        - source
                      additionalProperties: false
                    - type: object
                      properties:
                        mode:
                          type: string
                          enum:
                            - interactor
                        language:
                          type: string
                          description: An id or alias from /v1/languages, in any letter case.
                        source:
                          type: string
                          description: The program. At most 1 MiB.
                        limits:
                          type: object
                          properties:
                            steps:
                              type: integer
                              minimum: 1
                              maximum: 10000000000
                              description: Steps of work. Default 100000000, unless the language has its own.
                            timeMs:
                              type: integer
                              minimum: 1
                              maximum: 30000
                              description: Running time. Time in the queue does not count. Default 5000,
                                unless the language has its own.
                            memoryBytes:
                              type: integer
                              minimum: 1
                              maximum: 536870912
                              description: Memory held at once. Garbage does not count. Default 134217728,
                                unless the language has its own.
                            outputBytes:
                              type: integer
                              minimum: 1
                              maximum: 16777216
                              description: Bytes of UTF-8 on stdout. Default 1048576, unless the language has
                                its own.
                            depth:
                              type: integer
                              minimum: 1
                              maximum: 1048576
                              description: Nested calls. Default 100000, unless the language has its own.
                          additionalProperties: false
                        fileName:
                          type: string
                          description: What the source is called in its folder and in messages. By
                            default, main with the language's extension.
                        files:
                          description: "In the program's working folder: modules, headers, more sources,
                            data. At most 8 MiB."
                          maxItems: 256
                          type: array
                          items:
                            type: object
                            properties:
                              name:
                                type: string
                                description: Relative, with / between folders.
                              content:
                                type: string
                              encoding:
                                type: string
                                enum:
                                  - base64
                            required:
                              - name
                              - content
                            additionalProperties: false
                        args:
                          maxItems: 1024
                          type: array
                          items:
                            type: string
                          description: The program's arguments.
                      required:
                        - mode
                        - language
                        - source
                      additionalProperties: false
                limits:
                  type: object
                  properties:
                    steps:
                      type: integer
                      minimum: 1
                      maximum: 10000000000
                      description: Steps of work. Default 100000000, unless the language has its own.
                    timeMs:
                      type: integer
                      minimum: 1
                      maximum: 30000
                      description: Running time. Time in the queue does not count. Default 5000,
                        unless the language has its own.
                    memoryBytes:
                      type: integer
                      minimum: 1
                      maximum: 536870912
                      description: Memory held at once. Garbage does not count. Default 134217728,
                        unless the language has its own.
                    outputBytes:
                      type: integer
                      minimum: 1
                      maximum: 16777216
                      description: Bytes of UTF-8 on stdout. Default 1048576, unless the language has
                        its own.
                    depth:
                      type: integer
                      minimum: 1
                      maximum: 1048576
                      description: Nested calls. Default 100000, unless the language has its own.
                  additionalProperties: false
                files:
                  description: "In the program's working folder: modules, headers, more sources,
                    data. At most 8 MiB."
                  maxItems: 256
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        description: Relative, with / between folders.
                      content:
                        type: string
                      encoding:
                        type: string
                        enum:
                          - base64
                    required:
                      - name
                      - content
                    additionalProperties: false
                args:
                  maxItems: 1024
                  type: array
                  items:
                    type: string
                  description: The program's arguments.
                seed:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: Behind all of the program's randomness. 0 by default.
                groups:
                  minItems: 1
                  maxItems: 1000
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        minLength: 1
                        maxLength: 256
                      points:
                        type: number
                        minimum: 0
                        maximum: 1000000000
                      scoring:
                        default: all
                        type: string
                        enum:
                          - all
                          - sum
                          - min
                        description: "all: only if every test passes. sum: shared by the tests' points.
                          min: the worst test's share."
                      stopOnFailure:
                        type: boolean
                        description: Skip the group's tests after the first that is not accepted.
                    required:
                      - name
                      - points
                    additionalProperties: false
                inputFile:
                  type: string
                  description: Each test's stdin is in this file too.
                outputFile:
                  type: string
                  description: What the program leaves in this file is its output.
                stopOnFailure:
                  default: false
                  type: boolean
                  description: Skip the tests after the first that is not accepted.
                callbackUrl:
                  type: string
                  maxLength: 2048
                  description: Gets a signed POST when the batch is done. Its host must be in
                    PADDOCK_CALLBACK_HOSTS.
                submissions:
                  minItems: 1
                  maxItems: 10000
                  type: array
                  items:
                    type: object
                    properties:
                      id:
                        type: string
                        minLength: 1
                        maxLength: 256
                      language:
                        type: string
                      source:
                        type: string
                      fileName:
                        type: string
                        description: What the source is called in its folder and in messages. By
                          default, main with the language's extension.
                      files:
                        description: "In the program's working folder: modules, headers, more sources,
                          data. At most 8 MiB."
                        maxItems: 256
                        type: array
                        items:
                          type: object
                          properties:
                            name:
                              type: string
                              description: Relative, with / between folders.
                            content:
                              type: string
                            encoding:
                              type: string
                              enum:
                                - base64
                          required:
                            - name
                            - content
                          additionalProperties: false
                    required:
                      - id
                      - language
                      - source
                    additionalProperties: false
              required:
                - tests
                - submissions
              additionalProperties: false
            example:
              tests:
                - stdin: "4"
                  expected: "8"
              submissions:
                - id: asha
                  language: kimi
                  source: (* 2 (read-int))
                - id: ben
                  language: hades
                  source: print(int(input()) + 2)
      parameters:
        - schema:
            type: string
            minLength: 1
            maxLength: 256
          in: header
          name: idempotency-key
          required: false
          description: Repeating it gives the same batch.
      responses:
        "202":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  id:
                    type: string
                  callbackSecret:
                    type: string
                    description: Signs the callback, unless the service has a secret of its own.
                required:
                  - id
                additionalProperties: false
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The body or one of its fields is too large.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: The body has a type or an encoding that this route does not take.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The idempotency key was used for a different request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/batches/{id}:
    get:
      operationId: getBatch
      summary: See how far a batch has got
      tags:
        - Batches
      parameters:
        - schema:
            default: 0
            type: number
            minimum: 0
            maximum: 60
          in: query
          name: wait
          required: false
          description: Seconds to hold the answer until it is done.
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: From the answer to POST /v1/batches.
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/BatchStatus"
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing for this key.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteBatch
      summary: Cancel a batch and forget it
      tags:
        - Batches
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: From the answer to POST /v1/batches.
      responses:
        "204":
          description: It is gone.
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing for this key.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The body or one of its fields is too large.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: The body has a type or an encoding that this route does not take.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/batches/{id}/results:
    get:
      operationId: getResults
      summary: Fetch a batch's results, in the order submitted
      tags:
        - Batches
      description: "`offset` and `limit` count submissions. Those that have no result
        yet are left out."
      parameters:
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
        - schema:
            default: 100
            type: integer
            minimum: 1
            maximum: 1000
          in: query
          name: limit
          required: false
        - schema:
            default: json
            type: string
            enum:
              - json
              - csv
          in: query
          name: format
          required: false
          description: CSV gives all the results.
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: From the answer to POST /v1/batches.
      responses:
        "200":
          description: The results
          content:
            application/json:
              schema:
                type: object
                properties:
                  total:
                    type: number
                  results:
                    type: array
                    items:
                      type: object
                      properties:
                        id:
                          type: string
                        verdict:
                          $ref: "#/components/schemas/Verdict"
                        score:
                          description: Null when there is no grade to give.
                          type:
                            - number
                            - "null"
                        maxScore:
                          type: number
                        reason:
                          type: string
                          description: Why the program, or some of its tests, could not be judged.
                        tests:
                          type: array
                          items:
                            $ref: "#/components/schemas/TestResult"
                        groups:
                          type: array
                          items:
                            type: object
                            properties:
                              name:
                                type: string
                              verdict:
                                $ref: "#/components/schemas/Verdict"
                              score:
                                type: number
                              maxScore:
                                type: number
                            required:
                              - name
                              - verdict
                              - score
                              - maxScore
                            additionalProperties: false
                          description: Present if the request has groups, and there is a score.
                        warnings:
                          type: array
                          items:
                            $ref: "#/components/schemas/ProgramError"
                          description: Present only if there are some.
                        trimmed:
                          type: boolean
                          description: The store had room for its verdicts and points only.
                          enum:
                            - true
                      required:
                        - id
                        - verdict
                        - score
                        - maxScore
                        - tests
                      additionalProperties: false
                required:
                  - total
                  - results
                additionalProperties: false
            text/csv:
              schema:
                type: string
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing for this key.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /submissions:
    post:
      operationId: judge0Create
      summary: Submit a program
      tags:
        - Judge0
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                source_code:
                  type: string
                language_id:
                  type: number
                  minimum: 0
                  maximum: 9007199254740991
                stdin:
                  type:
                    - string
                    - "null"
                expected_output:
                  type:
                    - string
                    - "null"
                cpu_time_limit:
                  type: number
                  minimum: 0
                  maximum: 30
                wall_time_limit:
                  type: number
                  minimum: 0
                  maximum: 30
                memory_limit:
                  type: number
                  minimum: 2048
                  maximum: 524288
                max_file_size:
                  type: number
                  minimum: 0
                  maximum: 16384
                redirect_stderr_to_stdout:
                  type: boolean
                callback_url:
                  type:
                    - string
                    - "null"
                cpu_extra_time:
                  type: number
                  minimum: 0
                  maximum: 9007199254740991
                stack_limit:
                  type: number
                  minimum: 0
                  maximum: 9007199254740991
                max_processes_and_or_threads:
                  type: number
                  minimum: 1
                  maximum: 9007199254740991
                number_of_runs:
                  type: number
                  minimum: 1
                  maximum: 9007199254740991
                enable_per_process_and_thread_time_limit:
                  type: boolean
                enable_per_process_and_thread_memory_limit:
                  type: boolean
                enable_network:
                  type: boolean
                compiler_options:
                  type:
                    - string
                    - "null"
                command_line_arguments:
                  type:
                    - string
                    - "null"
                additional_files:
                  description: A zip archive, in base64.
                  type:
                    - string
                    - "null"
              required:
                - source_code
                - language_id
            example:
              language_id: 1004
              source_code: print('hello, ', input())
              stdin: Ada
              expected_output: hello, Ada
      parameters:
        - schema:
            type: string
          in: query
          name: base64_encoded
          required: false
          description: "`true` turns it on."
        - schema:
            type: string
          in: query
          name: fields
          required: false
          description: Names separated by commas, or * for all.
        - schema:
            type: string
          in: query
          name: wait
          required: false
          description: "`true` turns it on."
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "201":
          description: The fields that were asked for.
          content:
            application/json:
              schema:
                type: object
                propertyNames:
                  type: string
                additionalProperties: {}
                description: The fields that were asked for.
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "404":
          description: There is no such thing for this key.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "413":
          description: The body or one of its fields is too large.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "415":
          description: The body has a type or an encoding that this route does not take.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "422":
          description: Each wrong field, with what is wrong with it.
          content:
            application/json:
              schema:
                type: object
                propertyNames:
                  type: string
                additionalProperties:
                  type: array
                  items:
                    type: string
                description: Each wrong field, with what is wrong with it.
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /submissions/batch:
    post:
      operationId: judge0CreateMany
      summary: Submit several programs
      tags:
        - Judge0
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                submissions:
                  type: array
                  items:
                    type: object
                    properties:
                      source_code:
                        type: string
                      language_id:
                        type: number
                        minimum: 0
                        maximum: 9007199254740991
                      stdin:
                        type:
                          - string
                          - "null"
                      expected_output:
                        type:
                          - string
                          - "null"
                      cpu_time_limit:
                        type: number
                        minimum: 0
                        maximum: 30
                      wall_time_limit:
                        type: number
                        minimum: 0
                        maximum: 30
                      memory_limit:
                        type: number
                        minimum: 2048
                        maximum: 524288
                      max_file_size:
                        type: number
                        minimum: 0
                        maximum: 16384
                      redirect_stderr_to_stdout:
                        type: boolean
                      callback_url:
                        type:
                          - string
                          - "null"
                      cpu_extra_time:
                        type: number
                        minimum: 0
                        maximum: 9007199254740991
                      stack_limit:
                        type: number
                        minimum: 0
                        maximum: 9007199254740991
                      max_processes_and_or_threads:
                        type: number
                        minimum: 1
                        maximum: 9007199254740991
                      number_of_runs:
                        type: number
                        minimum: 1
                        maximum: 9007199254740991
                      enable_per_process_and_thread_time_limit:
                        type: boolean
                      enable_per_process_and_thread_memory_limit:
                        type: boolean
                      enable_network:
                        type: boolean
                      compiler_options:
                        type:
                          - string
                          - "null"
                      command_line_arguments:
                        type:
                          - string
                          - "null"
                      additional_files:
                        description: A zip archive, in base64.
                        type:
                          - string
                          - "null"
                    required:
                      - source_code
                      - language_id
              required:
                - submissions
            example:
              submissions:
                - language_id: 1004
                  source_code: print('hello, ', input())
                  stdin: Ada
                  expected_output: hello, Ada
      parameters:
        - schema:
            type: string
          in: query
          name: base64_encoded
          required: false
          description: "`true` turns it on."
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "201":
          description: For each, its token or what is wrong with it.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  propertyNames:
                    type: string
                  additionalProperties: {}
                  description: The fields that were asked for.
                description: For each, its token or what is wrong with it.
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "413":
          description: The body or one of its fields is too large.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "415":
          description: The body has a type or an encoding that this route does not take.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  propertyNames:
                    type: string
                  additionalProperties: {}
                  description: The fields that were asked for.
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: judge0ShowMany
      summary: Show several submissions
      tags:
        - Judge0
      parameters:
        - schema:
            type: string
          in: query
          name: base64_encoded
          required: false
          description: "`true` turns it on."
        - schema:
            type: string
          in: query
          name: fields
          required: false
          description: Names separated by commas, or * for all.
        - schema:
            type: string
          in: query
          name: tokens
          required: false
          description: Separated by commas.
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  submissions:
                    type: array
                    items:
                      anyOf:
                        - type: object
                          propertyNames:
                            type: string
                          additionalProperties: {}
                          description: The fields that were asked for.
                        - type: "null"
                required:
                  - submissions
                additionalProperties: false
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /submissions/{token}:
    get:
      operationId: judge0Show
      summary: Show a submission
      tags:
        - Judge0
      parameters:
        - schema:
            type: string
          in: query
          name: base64_encoded
          required: false
          description: "`true` turns it on."
        - schema:
            type: string
          in: query
          name: fields
          required: false
          description: Names separated by commas, or * for all.
        - schema:
            type: string
          in: path
          name: token
          required: true
          description: From the answer to POST /submissions.
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "200":
          description: The fields that were asked for.
          content:
            application/json:
              schema:
                type: object
                propertyNames:
                  type: string
                additionalProperties: {}
                description: The fields that were asked for.
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "404":
          description: There is no such thing for this key.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: judge0Delete
      summary: Delete a finished submission, and show it in base64
      tags:
        - Judge0
      parameters:
        - schema:
            type: string
          in: query
          name: fields
          required: false
          description: Names separated by commas, or * for all.
        - schema:
            type: string
          in: path
          name: token
          required: true
          description: From the answer to POST /submissions.
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "200":
          description: The fields that were asked for.
          content:
            application/json:
              schema:
                type: object
                propertyNames:
                  type: string
                additionalProperties: {}
                description: The fields that were asked for.
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "404":
          description: There is no such thing for this key.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "413":
          description: The body or one of its fields is too large.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "415":
          description: The body has a type or an encoding that this route does not take.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /languages:
    get:
      operationId: judge0Languages
      summary: List the languages
      tags:
        - Judge0
      security: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    id:
                      type: number
                    name:
                      type: string
                  required:
                    - id
                    - name
                  additionalProperties: false
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /languages/all:
    get:
      operationId: judge0AllLanguages
      summary: List the languages; none is archived
      tags:
        - Judge0
      security: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    id:
                      type: number
                    name:
                      type: string
                    is_archived:
                      type: boolean
                  required:
                    - id
                    - name
                    - is_archived
                  additionalProperties: false
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /statuses:
    get:
      operationId: judge0Statuses
      summary: List the statuses
      tags:
        - Judge0
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    id:
                      type: number
                    description:
                      type: string
                  required:
                    - id
                    - description
                  additionalProperties: false
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /config_info:
    get:
      operationId: judge0Config
      summary: Show the limits and options
      tags:
        - Judge0
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                propertyNames:
                  type: string
                additionalProperties: {}
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /about:
    get:
      operationId: judge0About
      summary: Show the version of the API
      tags:
        - Judge0
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                propertyNames:
                  type: string
                additionalProperties:
                  type: string
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /workers:
    get:
      operationId: judge0Workers
      summary: Show this process's workers
      tags:
        - Judge0
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  propertyNames:
                    type: string
                  additionalProperties: {}
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /system_info:
    get:
      operationId: judge0System
      summary: Show what programs run on
      tags:
        - Judge0
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                propertyNames:
                  type: string
                additionalProperties:
                  type: string
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /version:
    get:
      operationId: judge0Version
      summary: Show the version of the API alone
      tags:
        - Judge0
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "200":
          description: Plain text.
          content:
            text/plain:
              schema:
                type: string
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /isolate:
    get:
      operationId: judge0Isolate
      summary: Name the sandbox
      tags:
        - Judge0
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "200":
          description: Plain text.
          content:
            text/plain:
              schema:
                type: string
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /license:
    get:
      operationId: judge0License
      summary: Say whose terms apply
      tags:
        - Judge0
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "200":
          description: Plain text.
          content:
            text/plain:
              schema:
                type: string
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /languages/{id}:
    get:
      operationId: judge0Language
      summary: Show one language
      tags:
        - Judge0
      parameters:
        - schema:
            type: string
          example: "1004"
          in: path
          name: id
          required: true
      security: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  id:
                    type: number
                  name:
                    type: string
                required:
                  - id
                  - name
                additionalProperties: {}
        "404":
          description: There is no such thing for this key.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /authenticate:
    post:
      operationId: judge0Authenticate
      summary: Check a key
      tags:
        - Judge0
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "200":
          description: The key is right.
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "413":
          description: The body or one of its fields is too large.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "415":
          description: The body has a type or an encoding that this route does not take.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /authorize:
    post:
      operationId: judge0Authorize
      summary: Check a key
      tags:
        - Judge0
      security:
        - judge0: []
        - bearer: []
        - {}
      responses:
        "200":
          description: The key is right.
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "413":
          description: The body or one of its fields is too large.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "415":
          description: The body has a type or an encoding that this route does not take.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /api/v2/runtimes:
    get:
      operationId: pistonRuntimes
      summary: List the languages
      tags:
        - Piston
      security: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    language:
                      type: string
                    version:
                      type: string
                    aliases:
                      type: array
                      items:
                        type: string
                  required:
                    - language
                    - version
                    - aliases
                  additionalProperties: false
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /api/v2/execute:
    post:
      operationId: pistonExecute
      summary: Run a program
      tags:
        - Piston
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                language:
                  type: string
                  minLength: 1
                version:
                  type: string
                  minLength: 1
                  maxLength: 256
                  description: A SemVer selector, such as *.
                files:
                  minItems: 1
                  maxItems: 100
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type:
                          - string
                          - "null"
                      content:
                        type: string
                      encoding:
                        anyOf:
                          - type: string
                            enum:
                              - utf8
                              - base64
                              - hex
                          - type: "null"
                    required:
                      - content
                stdin:
                  anyOf:
                    - default: ""
                      type: string
                      description: What the program reads. At most 8 MiB.
                    - type: "null"
                args:
                  description: A list of strings. Ignored by a language that has no arguments.
                run_timeout:
                  description: Milliseconds.
                  type:
                    - number
                    - "null"
                run_cpu_time:
                  description: Milliseconds.
                  type:
                    - number
                    - "null"
                run_memory_limit:
                  description: Bytes; -1 for the most that the service allows.
                  type:
                    - number
                    - "null"
              required:
                - language
                - version
                - files
            example:
              language: hades
              version: "*"
              files:
                - content: print('hello, ', input())
              stdin: Ada
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  language:
                    type: string
                  version:
                    type: string
                  compile:
                    type: object
                    properties:
                      stdout:
                        type: string
                      stderr:
                        type: string
                      output:
                        type: string
                      code:
                        type:
                          - number
                          - "null"
                      signal:
                        type:
                          - string
                          - "null"
                      message:
                        type:
                          - string
                          - "null"
                      status:
                        anyOf:
                          - type: string
                            enum:
                              - RE
                              - SG
                              - TO
                              - OL
                          - type: "null"
                      cpu_time:
                        type: number
                      wall_time:
                        type: number
                      memory:
                        type: number
                    required:
                      - stdout
                      - stderr
                      - output
                      - code
                      - signal
                      - message
                      - status
                      - cpu_time
                      - wall_time
                      - memory
                    additionalProperties: false
                  run:
                    type: object
                    properties:
                      stdout:
                        type: string
                      stderr:
                        type: string
                      output:
                        type: string
                      code:
                        type:
                          - number
                          - "null"
                      signal:
                        type:
                          - string
                          - "null"
                      message:
                        type:
                          - string
                          - "null"
                      status:
                        anyOf:
                          - type: string
                            enum:
                              - RE
                              - SG
                              - TO
                              - OL
                          - type: "null"
                      cpu_time:
                        type: number
                      wall_time:
                        type: number
                      memory:
                        type: number
                    required:
                      - stdout
                      - stderr
                      - output
                      - code
                      - signal
                      - message
                      - status
                      - cpu_time
                      - wall_time
                      - memory
                    additionalProperties: false
                required:
                  - language
                  - version
                  - run
                additionalProperties: false
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
        "413":
          description: The body or one of its fields is too large.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
        "415":
          description: The body has a type or an encoding that this route does not take.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobe/index.php/restapi/languages:
    get:
      operationId: jobeLanguages
      summary: List the languages, each with its version
      tags:
        - Jobe
      security:
        - jobe: []
        - bearer: []
        - {}
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: array
                  items:
                    type: string
        "401":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                type: string
        "403":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                type: string
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                type: string
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                type: string
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobe/index.php/restapi/runs:
    post:
      operationId: jobeRun
      summary: Run a program
      tags:
        - Jobe
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                run_spec:
                  type: object
                  properties:
                    language_id:
                      type: string
                    sourcecode:
                      type: string
                      description: The program. At most 1 MiB.
                    sourcefilename:
                      type:
                        - string
                        - "null"
                    input:
                      anyOf:
                        - default: ""
                          type: string
                          description: What the program reads. At most 8 MiB.
                        - type: "null"
                    file_list:
                      anyOf:
                        - maxItems: 256
                          type: array
                          items:
                            type: array
                            prefixItems:
                              - type: string
                                pattern: ^[A-Za-z0-9]{1,128}$
                              - type: string
                            items: {}
                            minItems: 2
                          description: Each file's id, and its name in the program's folder.
                        - type: "null"
                    parameters:
                      anyOf:
                        - type: object
                          properties:
                            cputime:
                              description: Seconds.
                              anyOf:
                                - type: number
                                  minimum: 0
                                - type: "null"
                            memorylimit:
                              description: Megabytes. 0, or more than the service allows, means its most.
                              anyOf:
                                - type: number
                                  minimum: 0
                                - type: "null"
                            streamsize:
                              description: Megabytes of stdout.
                              anyOf:
                                - type: number
                                  minimum: 0
                                - type: "null"
                            compileargs:
                              anyOf:
                                - maxItems: 1024
                                  type: array
                                  items:
                                    type:
                                      - string
                                      - number
                                - type: "null"
                            linkargs:
                              anyOf:
                                - maxItems: 1024
                                  type: array
                                  items:
                                    type:
                                      - string
                                      - number
                                - type: "null"
                            interpreterargs:
                              anyOf:
                                - maxItems: 1024
                                  type: array
                                  items:
                                    type:
                                      - string
                                      - number
                                - type: "null"
                            runargs:
                              anyOf:
                                - maxItems: 1024
                                  type: array
                                  items:
                                    type:
                                      - string
                                      - number
                                - type: "null"
                        - type: "null"
                  required:
                    - language_id
                    - sourcecode
              required:
                - run_spec
            example:
              run_spec:
                language_id: hades
                sourcecode: print(6 * 7)
      security:
        - jobe: []
        - bearer: []
        - {}
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  run_id:
                    type: "null"
                  outcome:
                    type: number
                    description: 11 compile error, 12 runtime error, 13 time limit, 15 success, 17
                      memory limit, 21 overload.
                  cmpinfo:
                    type: string
                  stdout:
                    type: string
                  stderr:
                    type: string
                required:
                  - run_id
                  - outcome
                  - cmpinfo
                  - stdout
                  - stderr
                additionalProperties: false
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/json:
              schema:
                type: string
        "401":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                type: string
        "403":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                type: string
        "404":
          description: There is no such thing for this key.
          content:
            application/json:
              schema:
                type: string
        "413":
          description: The body or one of its fields is too large.
          content:
            application/json:
              schema:
                type: string
        "415":
          description: The body has a type or an encoding that this route does not take.
          content:
            application/json:
              schema:
                type: string
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                type: string
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                type: string
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobe/index.php/restapi/files/{id}:
    put:
      operationId: jobePutFile
      summary: Keep a support file for later runs
      tags:
        - Jobe
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                file_contents:
                  type: string
                  description: In base64.
              required:
                - file_contents
            example:
              file_contents: aGVsbG8=
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9]{1,128}$
          example: 5d41402abc4b2a76b9719d911017c592
          in: path
          name: id
          required: true
      security:
        - jobe: []
        - bearer: []
        - {}
      responses:
        "204":
          description: It is kept.
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/json:
              schema:
                type: string
        "401":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                type: string
        "403":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                type: string
        "413":
          description: The body or one of its fields is too large.
          content:
            application/json:
              schema:
                type: string
        "415":
          description: The body has a type or an encoding that this route does not take.
          content:
            application/json:
              schema:
                type: string
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                type: string
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                type: string
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    head:
      operationId: jobeHasFile-head
      summary: Ask whether a support file is still kept
      tags:
        - Jobe
      parameters:
        - schema:
            type: string
            pattern: ^[A-Za-z0-9]{1,128}$
          example: 5d41402abc4b2a76b9719d911017c592
          in: path
          name: id
          required: true
      security:
        - jobe: []
        - bearer: []
        - {}
      responses:
        "204":
          description: It is.
        "400":
          description: The request breaks a rule, which the answer names.
          content:
            application/json:
              schema:
                type: string
        "401":
          description: Over the rate limit. See Retry-After.
          content:
            application/json:
              schema:
                type: string
        "403":
          description: The service has keys, and this request has none of them.
          content:
            application/json:
              schema:
                type: string
        "404":
          description: It is not.
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/json:
              schema:
                type: string
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/json:
              schema:
                type: string
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /healthz:
    get:
      operationId: health
      summary: Whether the process is alive
      tags:
        - Operations
      security: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                required:
                  - status
                additionalProperties: false
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /readyz:
    get:
      operationId: readiness
      summary: "Whether it takes work: 503 while its store is unavailable, and once it
        has begun to shut down"
      tags:
        - Operations
      security: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                required:
                  - status
                additionalProperties: false
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /metrics:
    get:
      operationId: metrics
      summary: Metrics for Prometheus
      tags:
        - Operations
      responses:
        "200":
          description: The text format
          content:
            text/plain:
              schema:
                type: string
        "401":
          description: The service has keys, and this request has none of them.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Over the rate limit. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: A fault of ours, such as a dead worker.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The queue is full, the store is unavailable or the service is
            stopping. See Retry-After.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: "The request was refused before it reached the route: it came too
            slowly, or is not valid HTTP."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
security:
  - bearer: []
  - {}
tags:
  - name: Programs
  - name: Batches
    description: Many programs against the same tests, stored until they are judged.
  - name: Judge0
    description: For clients written against Judge0.
  - name: Piston
    description: For clients written against Piston.
  - name: Jobe
    description: For Moodle's CodeRunner, and other clients written against Jobe.
  - name: Operations
