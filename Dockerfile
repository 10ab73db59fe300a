# docker build -t denim . && docker run --rm -it -v "$PWD:/work" denim file.txt
FROM denoland/deno:2.9.6 AS build
WORKDIR /source
COPY . .
RUN deno task build

# Distroless, with glibc and Deno and nothing else: no shell, no terminfo.
FROM denoland/deno:distroless-2.9.6
COPY --from=build /source/dist/denim.js /denim.js
WORKDIR /work
ENTRYPOINT ["/bin/deno", "run", "-A", "--no-config", "/denim.js"]
