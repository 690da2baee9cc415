# Two replicas on a PostgreSQL of your own. Put in your image's name, and first make the secret:
#   kubectl create secret generic peershare --from-env-file=deploy/.env
apiVersion: apps/v1
kind: Deployment
metadata:
  name: peershare
spec:
  replicas: 2
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: peershare
  template:
    metadata:
      labels:
        app.kubernetes.io/name: peershare
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 60 # to finish the work in hand
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: peershare
      initContainers:
        # `serve` exits if it cannot start. A pod made during an outage waits here instead, and logs why.
        - name: doctor
          image: &image registry.example.com/peershare:1.0.0
          # Without the mail settings, since a mail server that is down must not keep the bot from starting.
          command: [sh, -c, "trap 'exit 1' TERM; unset SMTP_URL MAIL_FROM; until peershare doctor; do sleep 10; done"]
          envFrom: &secrets
            - secretRef:
                name: peershare
          env: &settings
            - name: DATABASE_URL # named, so that no pod starts without the shared database
              valueFrom:
                secretKeyRef:
                  name: peershare
                  key: DATABASE_URL
            - name: HOST
              value: 0.0.0.0
            - name: PORT
              value: "3000"
          resources: &resources
            requests:
              cpu: 100m
              memory: 256Mi
            limits:
              memory: 1Gi
          securityContext: &confined
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts: &mounts
            - name: tmp
              mountPath: /tmp
      containers:
        - name: peershare
          image: *image
          envFrom: *secrets
          env: *settings
          resources: *resources
          securityContext: *confined
          volumeMounts: *mounts
          ports:
            - name: http
              containerPort: 3000
          # /healthz fails with the database, which no restart mends. So only readiness asks it.
          readinessProbe:
            httpGet:
              path: /healthz
              port: http
            timeoutSeconds: 5
          startupProbe:
            tcpSocket:
              port: http
            periodSeconds: 2
            failureThreshold: 150 # five minutes, for a migration
          livenessProbe:
            tcpSocket:
              port: http
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"] # until the Service has stopped sending requests here
      volumes:
        - name: tmp
          emptyDir: {}
---
# For metrics, and for your ingress. As in nginx.conf, that should pass on only /slack/ and /link/, and log no request
# for /link/, whose path is a password.
apiVersion: v1
kind: Service
metadata:
  name: peershare
spec:
  selector:
    app.kubernetes.io/name: peershare
  ports:
    - name: http
      port: 80
      targetPort: http
