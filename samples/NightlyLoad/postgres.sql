CREATE TABLE "DTFLGD" (
    "Participant" varchar(8) NOT NULL,
    "Status" varchar(23) NOT NULL,
    "Cusip" varchar(9) NOT NULL,
    "ParticipantReference" varchar(15) NOT NULL,
    "InTransferDate" date NULL,
    "ShareQuantity" bigint NOT NULL,
    "FractionalShareDenomination" integer NOT NULL,
    "OutTransferDate" date NULL,
    "IssueDate" date NULL,
    "RejectionDate" date NULL,
    "RejectionMessage" varchar(28) NOT NULL
);
CREATE TABLE "DTFPXY" (
    "AgentNumber" varchar(4) NOT NULL,
    "Cusip" varchar(9) NOT NULL,
    "Participant" varchar(8) NOT NULL,
    "RecordDate" date NULL,
    "MeetingDate" date NULL,
    "ShareQuantity" bigint NOT NULL,
    "ExpandedAgentNumber" integer NULL
);
CREATE TABLE "DTFRDI" (
    "Cusip" varchar(9) NOT NULL,
    "IsEligible" boolean NOT NULL,
    "MinimumQuantity" bigint NOT NULL,
    "IncrementQuantity" bigint NOT NULL,
    "IsSubjectToMinimumAuthorizedAmount" boolean NOT NULL
);
CREATE TABLE "DEPOTF" (
    "Participant" varchar(8) NOT NULL,
    "CountryCode" varchar(2) NOT NULL,
    "Cusip" varchar(9) NOT NULL,
    "CheckDigit" varchar(1) NOT NULL,
    "SecurityDescription" varchar(20) NOT NULL,
    "ParticipantReference" varchar(30) NOT NULL,
    "DepositId" varchar(10) NOT NULL,
    "InTransferDate" date NULL,
    "OutTransferDate" date NULL,
    "InTransferQuantity" numeric(16, 5) NOT NULL,
    "OutTransferQuantity" numeric(16, 5) NOT NULL,
    "CertificateIssuanceDate" date NULL,
    "FastBalanceIncreaseDate" date NULL
);
CREATE TABLE "BDSDEP" (
    "IsTest" boolean NOT NULL,
    "UserReference" varchar(6) NOT NULL,
    "Addressee" varchar(8) NOT NULL,
    "SendingParticipant" varchar(8) NOT NULL,
    "CreateDate" date NULL,
    "BranchId" varchar(4) NOT NULL,
    "SequenceNumber" integer NOT NULL,
    "Status" varchar(11) NOT NULL,
    "Cusip" varchar(9) NOT NULL,
    "ShareQuantity" numeric(15, 5) NOT NULL,
    "ImageId" bigint NULL,
    "AccountPositionType" varchar(14) NOT NULL,
    "AccountSerialNumber" integer NULL,
    "RouteDate" date NULL,
    "RouteInstruction" varchar(19) NOT NULL,
    "OriginalCreateDate" date NULL,
    "OriginalBranchId" varchar(4) NOT NULL,
    "OriginalSequenceNumber" integer NULL,
    "ParticipantReference" varchar(40) NOT NULL
);
CREATE TABLE "APIBAL" (
    "Cusip" varchar(9) NOT NULL,
    "ReorganizationSubAccount" varchar(6) NOT NULL,
    "PledgeeBankNumber" integer NULL,
    "AccountType" varchar(3) NOT NULL,
    "IssueType" varchar(1) NOT NULL,
    "SubIssueType" varchar(3) NOT NULL,
    "SettlementType" varchar(1) NOT NULL,
    "LastActivityDate" date NULL,
    "ShareQuantity" bigint NOT NULL,
    "IsFractionalIssue" boolean NOT NULL,
    "Factor" numeric(14, 12) NULL,
    "InterestRate" numeric(9, 6) NULL,
    "MaturityDate" date NULL,
    "Participant" varchar(8) NOT NULL,
    "LoanDate" date NULL,
    "SerialNumber" varchar(8) NOT NULL,
    "TradeDate" date NULL
);
CREATE TABLE "SLRBLC" (
    "IsTest" boolean NOT NULL,
    "UserReference" varchar(6) NOT NULL,
    "Addressee" varchar(8) NOT NULL,
    "Cusip" varchar(9) NOT NULL,
    "IssueType" varchar(1) NOT NULL,
    "SubIssueType" varchar(3) NOT NULL,
    "StockLoanPosition" bigint NULL,
    "RepoPosition" bigint NULL
);
CREATE TABLE "FFSBST" (
    "IsTest" boolean NOT NULL,
    "UserReference" varchar(6) NOT NULL,
    "BankOrganizationId" integer NOT NULL,
    "SettlingBankNumber" integer NOT NULL,
    "LegalEntityAccountNumber" integer NOT NULL,
    "GrossDebit" numeric(17, 2) NOT NULL,
    "GrossCredit" numeric(17, 2) NOT NULL,
    "NetDebit" numeric(17, 2) NULL,
    "NetCredit" numeric(17, 2) NULL,
    "BalanceSource" varchar(1) NOT NULL
);
